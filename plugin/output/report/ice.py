"""The report of an ice-class assessment. To add a section, write its function and list it in `report`.

A new chapter, check, chart or sketch of a rule set needs nothing here.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from typing import TYPE_CHECKING, Any

from icebelt.plugin.ice.palette import Colouring, colouring
from icebelt.plugin.ice.tabulation import Tabulation, fixed
from icebelt.plugin.output.drawings import landmarks
from icebelt.plugin.output.drawings.angles import angle_curves
from icebelt.plugin.output.drawings.body_plan import body_plan
from icebelt.plugin.output.drawings.entrance import entrances
from icebelt.plugin.output.drawings.expansion import laid_expansions
from icebelt.plugin.output.drawings.picture import png
from icebelt.plugin.output.drawings.views import Views
from icebelt.plugin.output.formats.result_json import versions
from icebelt.plugin.output.report import checks
from icebelt.plugin.output.report.calculation import calculation, headline_table
from icebelt.plugin.output.report.page import Cell, Notes, Page, Picture, Section, Tone, Viewer
from icebelt.plugin.output.report.scene import scene
from icebelt.rules.figure import Figure, Finding, Grade, children, leaves
from icebelt.rules.requirements import Check, Status, Verdict
from icebelt.rules.structure import STEEL_T_M3

if TYPE_CHECKING:
    from icebelt.plugin.ice.result import Result

_STATUS_TONES: dict[Status, Tone] = {Status.NO_REQUIREMENT: "plain", Status.OUTSIDE_RULE: "bad"}


def report(assessment: Result, colour_by: str = "thickness") -> Page:
    scheme = colouring(assessment, colour_by)
    sections = (_areas, _assumed, _drawings, _checks, _calculation, _steel, _plates, _not_assessed, _inputs)
    return _page(assessment, colour_by, [section(assessment, scheme) for section in sections])


def summary(assessment: Result) -> Page:
    scheme = colouring(assessment)
    return _page(
        assessment,
        "thickness",
        [section(assessment, scheme) for section in (_areas, _assumed, _not_assessed)],
    )


def _page(assessment: Result, colour_by: str, sections: list[Section]) -> Page:
    found = assessment.requirements
    still = png(assessment, colouring(assessment, colour_by), titled=False, fineness=1.5)
    facts = {
        "Rules": found.rule_set,
        "Hull": assessment.hull.source.name,
        "Length": f"{found.length_m:.2f} m",
    }
    facts |= {name: str(draught) for name, draught in landmarks.draughts(found).items()} | dict(found.facts)
    # Green is kept for a design of which all was checked.
    unsettled = {area.status for area in found.areas.values()} & {Status.NOT_ASSESSED, Status.PROVISIONAL}
    verdicts = {check.verdict for check in assessment.checks.values()}
    passes = verdicts == {Verdict.PASS} and bool(assessment.utilisation) and not unsettled
    return Page(
        title=assessment.name,
        subtitle=f"Ice class {found.notation}",
        verdict=assessment.verdict,
        exit_status=assessment.exit_status or (0 if passes else None),
        facts=facts,
        lead=[
            Notes("Outside the rule", found.outside_rule, "bad"),
            Viewer(scene(assessment, colour_by), Picture("The hull with its ice-strengthened areas", still)),
            Notes("Warnings", assessment.warnings, "warning"),
            Notes("Overridden", assessment.overridden, "warning"),
        ],
        sections=sections,
    )


def _code(code: str, scheme: Colouring) -> Cell:
    return Cell(code, "strong", scheme.colours[code], f"areas.{code}")


def _areas(assessment: Result, scheme: Colouring) -> Section:
    columns = {
        "t_plate_mm": ("Plate\nmm", 1),
        "t_required_mm": ("Required\nmm", 2),
        "t_net_mm": ("Net\nmm", 2),
        "t_addition_mm": ("Addition\nmm", 2),
        "pressure_mpa": ("Pressure\nMPa", 2),
    }
    used, rows = assessment.utilisation, []
    reasons: dict[str, list[str]] = {}
    for code, area in assessment.areas.items():
        name = area.name
        if area.status is not Status.REQUIRED:
            name = Cell(f"{name}: {area.status}", _STATUS_TONES.get(area.status, "warning"))
        row: list[str | None] = [_code(code, scheme), name]
        for key, (_, decimals) in columns.items():
            text = fixed(getattr(area, key), decimals)
            tone: Tone = "strong" if key == "t_plate_mm" else "plain"
            row.append(text and Cell(text, tone, link=f"areas.{code}.{key}"))
        rows.append([*row, checks.of_area(assessment, code)] if used else row)
        if area.reason:
            reasons[area.reason] = [*reasons.get(area.reason, []), code]
    headings = ["Area", "", *(heading for heading, _ in columns.values()), *["Utilisation"] * bool(used)]
    notes = [f"{', '.join(codes)}: {reason.rstrip('.')}." for reason, codes in reasons.items()]
    values = leaves(assessment.areas, Figure | Finding)
    if any(value.working.weakest_grade is Grade.UNVERIFIED for _, value in values):  # a notebook has no links
        notes.append("Some figures rest on unverified rule values, each marked in the calculation.")
    if assessment.framework:
        notes.append("Each area has the figures of its worst bay. panels.csv has every bay.")
    return Section(
        "Hull areas", [Tabulation("", headings, rows, left=2), Notes("", notes), *_parts(assessment, scheme)]
    )


def _assumed(assessment: Result, scheme: Colouring) -> Section:
    return Section("Assumed", [Notes("", assessment.assumptions)])


def _parts(assessment: Result, scheme: Colouring) -> Iterator[Tabulation]:
    """The outcome of whatever else a rule set sizes in each area, such as frames."""
    areas = assessment.areas
    for key in dict.fromkeys(key for area in areas.values() for key, _ in children(area)):
        rows = {_code(c, scheme): (f"areas.{c}.{key}", getattr(area, key, None)) for c, area in areas.items()}
        yield headline_table(key, rows)


def _drawings(assessment: Result, scheme: Colouring) -> Section:
    views = Views(assessment, scheme)
    drawings = [
        views.shell_expansion(),
        *laid_expansions(views),
        views.profile(),
        views.plan(),
        *entrances(assessment),
        *angle_curves(assessment),
        body_plan(assessment, scheme),
    ]
    return Section("Drawings", drawings, landscape=True)


def _checks(assessment: Result, scheme: Colouring) -> Section:
    titles = {chapter.key: chapter.title for chapter in assessment.requirements.chapters}
    groups: dict[str, list[tuple[str, Check]]] = {}
    for path, check in assessment.checks.items():
        chapter, _, rest = path.partition(".")
        name = rest.partition(".")[0] if chapter == "areas" else titles[chapter]
        groups.setdefault(name, []).append((path.rpartition(".")[0], check))
    rows = []
    for name, found in groups.items():
        closest = max((check for _, check in found), key=lambda check: check.utilisation or 0)
        rows += [
            [Cell(name, "strong", link=anchor), *checks.check_row(check)]
            for anchor, check in found
            if check is closest or check.verdict is not Verdict.PASS
        ]
    text = "The closest check of each part, and all that do not pass. The calculation has every one."
    return Section("Checks", [text, Tabulation("", ("Part", *checks.HEADINGS), rows, left=3)] if rows else [])


def _calculation(assessment: Result, scheme: Colouring) -> Section:
    found = assessment.requirements.chapters
    titles = {
        f"{key}.{code}": f"{code}: {area.name}"
        for code, area in assessment.areas.items()
        for key in ("areas", "layout")
    }
    blocks = calculation({c.key: c.content for c in found}, titles | {c.key: c.title for c in found})
    return Section("Calculation", blocks)


def _steel(assessment: Result, scheme: Colouring) -> Section:
    surfaces, masses = assessment.surface_m2, assessment.plate_mass_t
    rows = [
        [
            _code(code, scheme),
            area.name,
            fixed(area.t_plate_mm, 1),
            fixed(surfaces[code], 1),
            fixed(masses.get(code), 1),
        ]
        for code, area in assessment.areas.items()
    ]
    if masses:
        totals = sum(surfaces[code] for code in masses), sum(masses.values())
        rows.append(
            ["", Cell("All with a thickness", "strong"), "", *(Cell(f"{t:.1f}", "strong") for t in totals)]
        )
    return Section(
        "Surface and steel",
        [
            f"Both sides of the ship. The mass is of the required plating alone, at {STEEL_T_M3:g} t/m³.",
            Tabulation("", ("Area", "", "Plate\nmm", "Surface\nm²", "Mass\nt"), rows, left=2),
        ],
    )


def _plates(assessment: Result, scheme: Colouring) -> Section:
    if assessment.schedule is None:
        return Section("Plates", [])
    rows = [
        [fixed(mm, 1), grade, str(count), fixed(surface, 1), fixed(mass, 1)]
        for mm, grade, count, surface, mass in assessment.schedule.totals
    ]
    renewed = [name for name, survey in assessment.surveys.items() if survey.renew]
    return Section(
        "Plates",
        [
            Notes("To be renewed", [", ".join(renewed)] if renewed else [], "bad"),
            "Both sides of the ship. A plate is counted whole, also where it reaches beyond the strengthened "
            "shell. plates.xlsx has every plate.",
            Tabulation("", ("Thickness\nmm", "Grade", "Plates", "Surface\nm²", "Mass\nt"), rows, left=2),
        ],
    )


def _not_assessed(assessment: Result, scheme: Colouring) -> Section:
    rows = [(what, checks.sentence(why)) for what, why in assessment.requirements.not_assessed.items()]
    return Section("Not assessed", [Tabulation("", ("What", "Why"), rows, left=2)])


def _inputs(assessment: Result, scheme: Colouring) -> Section:
    hull = assessment.hull
    source, placement = hull.source, hull.placement
    axes = f"bow to {placement.bow}, up {placement.up}"
    half = f", {placement.half} half mirrored" if placement.half else ""
    rows = [
        (
            "Hull",
            f"{source.name}: {source.format} in {source.unit}, {axes}{half}",
        ),
        ("Overall", f"{hull.length_m:.2f} × {hull.breadth_m:.2f} × {hull.depth_m:.2f} m"),
        ("SHA-256", source.sha256),
        ("Left out", "; ".join(hull.left_out)),
        *_settings(assessment.inputs),
        ("Versions", ", ".join(f"{name} {version}" for name, version in versions().items())),
    ]
    return Section("Inputs", [Tabulation("", ("What", "As given"), [row for row in rows if row[1]], left=2)])


def _settings(tables: Mapping[str, Any], path: str = "") -> Iterator[tuple[str, str]]:
    """A row for each table of the ship file."""
    yield (
        f"[{path}]",
        _inline({key: value for key, value in tables.items() if not isinstance(value, Mapping)}),
    )
    for key, value in tables.items():
        if isinstance(value, Mapping):
            yield from _settings(value, f"{path}.{key}".lstrip("."))


def _inline(value: object) -> str:
    if isinstance(value, Mapping):
        return ", ".join(f"{key} = {_inline(item)}" for key, item in value.items() if item is not None)
    if isinstance(value, list | tuple):
        return f"[{'; '.join(map(_inline, value))}]"
    return str(value).lower() if isinstance(value, bool) else str(value)
