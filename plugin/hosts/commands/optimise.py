"""`icebelt optimise`."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

from typer import Option

from icebelt.plugin.hosts.commands import flags

if TYPE_CHECKING:
    from icebelt.plugin.ice.optimise import Optimum

_HEADER = "# The lightest plate and frames that pass in each area, written by `icebelt optimise`.\n\n"
_ASSUMED = "optimise.json lists what was assumed."


@flags.taking(flags.SHIP, flags.STRUCTURE, flags.HULL)
def command(
    source: flags.Source,
    given: flags.Given,
    out: Annotated[
        Path | None, Option("--out", metavar="DIR", help="A folder, or the new ship file's own name.")
    ] = None,
) -> int:
    """Find each area's lightest plate, spacing, framing and profile.

    It searches the ranges under [optimise] in the ship file, and writes optimised.toml and optimise.json,
    to NAME-icebelt unless --out is given. --spacing and --framing describe the design that it is compared
    with.
    """
    file = flags.ship_file(source, given)
    from icebelt.plugin.api import assess_file
    from icebelt.plugin.hosts.commands.init import relative_path
    from icebelt.plugin.ice.optimise import optimise, read_ranges
    from icebelt.plugin.output import terminal
    from icebelt.plugin.output.formats.result_json import dump
    from icebelt.plugin.output.staging import staged
    from icebelt.plugin.output.terminal.summary import show_written
    from icebelt.plugin.shipfile import ice_inputs
    from icebelt.plugin.shipfile.syntax import to_toml

    named = out if out and out.suffix.lower() == ".toml" else None
    folder = flags.out_folder(named.parent if named else out, file)
    ship_name, json_name = named.name if named else "optimised.toml", "optimise.json"
    ranges = read_ranges(file, ice_inputs(file))
    with terminal.progress() as progress:
        before = assess_file(file, progress)
        progress("Searching")
        optimum = optimise(before, ranges)
    new = optimum.assessment.ship_file.overlaid(
        ship={"name": file.name, "hull": relative_path(file.hull_path, folder)}
    )
    with staged(folder, before.input_paths) as stage:
        (stage / ship_name).write_text(_HEADER + to_toml(new.tables), encoding="utf-8", errors="replace")
        dump(_document(optimum), stage / json_name)
    _show(optimum)
    show_written(terminal.console(), (folder / ship_name, folder / json_name))
    return optimum.exit_status


def _document(optimum: Optimum) -> dict[str, Any]:
    from icebelt.plugin.ice.optimise import CHOSEN_KEYS
    from icebelt.plugin.output.formats.result_json import SCHEMA, versions

    result, (before_t, after_t) = optimum.assessment, optimum.totals_t
    areas = {
        code: {
            **{key: getattr(choice.panel, key, None) for key in CHOSEN_KEYS},
            "utilisation": result.utilisation.get(code),
            "mass_t": choice.mass_t,
            "mass_before_t": choice.mass_before_t,
            "before": choice.before,
        }
        for code, choice in optimum.choices.items()
    }
    return {
        "schema": SCHEMA,
        "versions": versions(),
        "name": result.name,
        "notation": result.requirements.notation,
        "verdict": optimum.verdict,
        "exit_status": optimum.exit_status,
        "warnings": list(result.warnings),
        "assumptions": list(result.assumptions),
        "areas": areas,
        "mass_before_t": before_t,
        "mass_t": after_t,
        "mass_saved_t": before_t - after_t,
    }


def _show(optimum: Optimum) -> None:
    from icebelt.plugin.output.terminal import console, notes, table, text
    from icebelt.plugin.output.terminal.summary import CAVEAT, number, show_checks
    from icebelt.rules.requirements import Verdict

    out, result = console(), optimum.assessment
    out.print(text(f"{result.name}: {result.requirements.notation}, the lightest structure", "bold"))
    rows = [
        (code, text("nothing in the ranges passes", "red"))
        if choice.panel is None
        else (
            code,
            choice.panel.frame,
            choice.panel.framing,
            number(choice.panel.spacing_m),
            number(choice.panel.thickness_mm, "mm"),
            number(result.utilisation.get(code)),
            number(choice.mass_before_t, "mm"),
            number(choice.mass_t, "mm"),
        )
        for code, choice in optimum.choices.items()
    ]
    out.print(
        table(("", "Frame", "Framing", "s\nm", "Plate\nmm", "Util.", "Before\nt", "After\nt"), rows, left=3)
    )
    before_t, after_t = optimum.totals_t
    if before_t:
        change = f"{abs(before_t - after_t):.1f} t ({abs(1 - after_t / before_t):.1%})"
        word = "saved" if after_t <= before_t else "more, to pass within the ranges"
        out.print(
            text(
                f"\nPlate and frames: {before_t:.1f} t before, {after_t:.1f} t after; {change} {word}.",
                "bold",
            )
        )
    kinds: dict[str, list[str]] = {}
    for code, choice in optimum.choices.items():
        kinds.setdefault(choice.before, []).append(code)
    remarks = [f"Before is {kind} in {', '.join(codes)}." for kind, codes in kinds.items()]
    notes(
        out,
        "Notes",
        [*remarks, "Web frames, stringers, brackets and the cost of welding are not counted.", _ASSUMED],
        "dim",
    )
    show_checks(
        out, {path: c for path, c in result.checks.items() if c.verdict is Verdict.FAIL}, result.areas
    )
    open_ = result.requirements.not_assessed
    notes(out, "Not assessed", (f"{what}: {why}" for what, why in open_.items()), "dim")
    notes(out, "Warnings", result.warnings, "yellow")
    notes(out, "Outside the rule", result.requirements.outside_rule, "red")
    out.print(text(f"\n{optimum.verdict}", "bold"))
    out.print(text(CAVEAT, "dim"))
