"""The commented ship file that `icebelt init` writes."""

from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

from icebelt.plugin.shipfile import rule_sets
from icebelt.plugin.shipfile.sections import OFFSETS_KEYS
from icebelt.plugin.shipfile.syntax import literal
from icebelt.rules.structure import Panel

if TYPE_CHECKING:
    from icebelt.geometry import Hull

_FRAMES = """\
# [frames]                      # frame numbers for the drawings and tables
# zero_x_m = 3.5                # frame 0, forward of the hull's aft end
# spacing_m = 0.6
# changes = [{ from_frame = 20, spacing_m = 0.8 }]
"""
_LAYOUT = """\
# [layout]                      # measure every bay on the hull, in place of one panel for each area
# supports_m = [1.2, 4.6, 6.4]  # tank top, stringers and decks, above the baseline
# girders_m = [2.0, 4.0]        # from the centreline
# canted_forward_of_frame = 112 # cant frames from here on, square to the shell

# [plates]                      # a plate schedule, with seams and butts proposed
# max_length_m = 10
# max_width_m = 2.5
"""


def template(ship: Mapping[str, Any], hull: Hull, sections: Mapping[str, Mapping[str, Any]]) -> str:
    """`ship` holds the keys of `[ship]` that are known, and `sections` those of each rule set in use.

    All else is commented out, never guessed.
    """
    rules, panel = rule_sets.rule_set(next(iter(sections))), Panel()
    ship_keys = (
        ("name", "", ""),
        ("hull", "", "relative to this file"),
        ("ice_class", rules.CLASSES[len(rules.CLASSES) // 2], f"required: {', '.join(rules.CLASSES)}"),
        (
            "uiwl_m",
            round(0.6 * hull.depth_m, 1),
            "required: m above the baseline; or { aft, fore }, or { aft, mid, fore }",
        ),
        ("liwl_m", round(0.4 * hull.depth_m, 1), "required; trimmed, such as { aft = 5.8, fore = 5.2 }"),
        ("icebreaker", False, ""),
        ("displacement_t", 10000, "at the UIWL, in place of the measured one"),
        ("unit", hull.source.unit, "of the hull file's coordinates"),
        ("scale", 1.0, "full size over model size"),
        ("bow", hull.placement.bow, "the model's axis that points forward"),
        ("up", hull.placement.up, ""),
        ("baseline", hull.placement.baseline, "its height in the model"),
        ("bodies", ["Hull"], "read only these parts"),
        *((key, None, "of the table of offsets") for key in OFFSETS_KEYS if key in ship),
    )
    structure_keys = (
        ("spacing_m", panel.spacing_m, ""),
        ("span_m", panel.span_m, "between supports; of a longitudinal, between web frames"),
        ("framing", panel.framing, 'or "longitudinal", or degrees to the waterline'),
        ("yield_mpa", panel.yield_mpa, ""),
        ("protected", panel.protected, "against corrosion and abrasion"),
    )
    area_keys = (
        ("spacing_m", 0.35, ""),
        ("thickness_mm", 26, "as built, to be checked"),
        ("frame", "T 320x16 + 110x18", "or FB 250x20, L 250x12 + 90x16, HP 260x12"),
    )
    size = f"{hull.length_m:.2f} m long, {hull.breadth_m:.2f} m wide and {hull.depth_m:.2f} m deep"
    parts = (
        f"# The hull is {size}. A line that begins with # is an example:\n"
        "# remove the # and put in your own value. Then run `icebelt assess` on this file.\n",
        "[ship]\n" + _lines(ship_keys, ship),
        _noted("[structure]", "for every area; these are the defaults") + _lines(structure_keys, {}),
        _noted(f"# [structure.{next(iter(rules.AREAS))}]", f"one area: {', '.join(rules.AREAS)}")
        + _lines(area_keys, {}),
        _FRAMES,
        _LAYOUT,
        *(_filled(rule_sets.rule_set(name).TEMPLATE, known) for name, known in sections.items()),
    )
    return "\n".join(parts)


def _filled(section: str, known: Mapping[str, Any]) -> str:
    lines = section.splitlines(keepends=True)
    for index, line in enumerate(lines):
        example, _, note = line.removeprefix("# ").partition("# ")
        if (key := example.partition(" =")[0]) in known:
            lines[index] = _noted(f"{key} = {literal(known[key])}", note.strip())
    return "".join(lines)


def _lines(keys: tuple[tuple[str, Any, str], ...], known: Mapping[str, Any]) -> str:
    return "".join(
        _noted(f"{key} = {literal(known[key])}" if key in known else f"# {key} = {literal(example)}", note)
        for key, example, note in keys
    )


def _noted(line: str, note: str) -> str:
    return f"{line:<31} # {note}\n" if note else f"{line}\n"
