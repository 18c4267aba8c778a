"""A result's spreadsheet."""

from __future__ import annotations

from typing import Any

from icebelt_freecad.looks import rgb

_STATE_ROW, _HEADING_ROW = 4, 5
# Heading, the reply's key, and width in pixels. The cells hold the unrounded figures.
_COLUMNS = (
    ("Area", "code", 60),
    ("Name", "name", 200),
    ("Status", "status", 140),
    ("Pressure, MPa", "pressure_mpa", 115),
    ("Net, mm", "t_net_mm", 80),
    ("Addition, mm", "t_addition_mm", 110),
    ("Required, mm", "t_required_mm", 115),
    ("Plate, mm", "t_plate_mm", 90),
    ("Surface, m²", "surface_m2", 100),
    ("Mass, t", "plate_mass_t", 80),
    ("Utilisation", "utilisation", 90),
    ("Clause", "clause", 170),
    ("Source", "source_grade", 100),
    ("Reason", "reason", 400),
)
_LETTERS = "ABCDEFGHIJKLMNOPQRSTUVWXYZ"[: len(_COLUMNS)]
_NOTES = {
    "failed": "Failed checks",
    "outside_rule": "Outside the rule",
    "warnings": "Warnings",
    "overridden": "Overridden",
    "left_out": "Left out of the hull",
    "assumptions": "Assumed",
    "not_assessed": "Not assessed",
}
_RED, _WHITE, _BLACK, _SHADE = "#c62000", "#ffffff", "#000000", "#e4e8ec"


def fill(sheet: Any, reply: dict[str, Any]) -> None:
    sheet.clearAll()
    # Not the name first: FreeCAD 0.20 saves text without its apostrophe, so `=1+1` would reopen as 2.
    _line(sheet, 1, f"Ice belt of {reply['name']}: {reply['notation']}", bold=True)
    _line(sheet, 2, reply["rule_set"])
    _line(sheet, 3, f"{reply['verdict']} A design aid, not class approval.")

    row = _HEADING_ROW
    for letter, (heading, _, width) in zip(_LETTERS, _COLUMNS):
        _set(sheet, f"{letter}{row}", heading)
        sheet.setColumnWidth(letter, width)
    _paint(sheet, f"A{row}:{_LETTERS[-1]}{row}", _SHADE)
    for area in reply["areas"]:
        if "status" in area:
            row += 1
            _area(sheet, row, area)
    sheet.setAlignment(f"D{_HEADING_ROW}:K{row}", "right|vcenter")  # the figures

    for key, title in _NOTES.items():
        if reply[key]:
            row += 2
            _line(sheet, row, title, bold=True)
            for sentence in reply[key]:
                row += 1
                _line(sheet, row, sentence)
    sheet.recompute()


def mark(sheet: Any, out_of_date: bool) -> None:
    if out_of_date:
        _line(sheet, _STATE_ROW, "Out of date: the hull or an input has changed.", bold=True)
        sheet.setForeground(f"A{_STATE_ROW}", rgb(_RED))
    else:
        sheet.set(f"A{_STATE_ROW}", "")
    sheet.recompute()


def _area(sheet: Any, row: int, area: dict[str, Any]) -> None:
    for letter, (_, key, _) in zip(_LETTERS, _COLUMNS):
        cell, value = f"{letter}{row}", area[key]
        _set(sheet, cell, "–" if value is None else value)
        if isinstance(value, float):
            sheet.setAlias(cell, f"{area['code']}_{key}")
    _paint(sheet, f"A{row}", area["colour"])


def _line(sheet: Any, row: int, text: str, bold: bool = False) -> None:
    _set(sheet, f"A{row}", text)
    sheet.mergeCells(f"A{row}:{_LETTERS[-1]}{row}")
    if bold:
        sheet.setStyle(f"A{row}", "bold")


def _set(sheet: Any, cell: str, value: str | float) -> None:
    # The apostrophe keeps text from being read as a formula or a unit.
    sheet.set(cell, f"'{value}" if isinstance(value, str) else repr(value))


def _paint(sheet: Any, cells: str, colour: str) -> None:
    red, green, blue = rgb(colour)
    sheet.setBackground(cells, (red, green, blue))
    sheet.setForeground(cells, rgb(_BLACK if 0.3 * red + 0.59 * green + 0.11 * blue > 0.5 else _WHITE))
    sheet.setStyle(cells, "bold")
