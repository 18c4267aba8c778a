"""`icebelt power`."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

from typer import Argument

from icebelt.plugin.errors import InputError, as_input_error
from icebelt.plugin.hosts.commands import flags

if TYPE_CHECKING:
    from icebelt.plugin.shipfile import ShipFile
    from icebelt.rules.fsicr.output import Power


@flags.taking(flags.SHIP)
def command(
    source: Annotated[Path, Argument(metavar="SHIP.toml", help="A ship file with no hull.", readable=False)],
    given: flags.Given,
    out: flags.Out = None,
) -> int:
    """Work out a Finnish-Swedish class's engine output from typed figures, with no model.

    The ship file gives lpp_m, breadth_m and the propeller under [fsicr], and each waterline's figures under
    [fsicr.uiwl] and [fsicr.liwl]. It writes power.json, to NAME-icebelt unless --out is given. To have the
    figures measured on a hull, use `icebelt assess`.
    """
    file = flags.ship_file(source, given)
    from icebelt.plugin.output import terminal
    from icebelt.plugin.output.formats.result_json import SCHEMA, dump, to_plain, versions, workings
    from icebelt.plugin.output.staging import staged
    from icebelt.plugin.output.terminal import summary
    from icebelt.rules.fsicr.clauses import RULE_BOOK
    from icebelt.rules.requirements import Verdict

    if file.path is None:
        raise InputError(f"{source.name} is no ship file. To measure a hull, use `icebelt assess`.")
    folder = flags.out_folder(out, file)
    ice_class, power, warnings, assumptions = _worked(file)
    status = int(any(check.verdict is Verdict.FAIL for check in power.checks.values()))
    document = {"schema": SCHEMA, "versions": versions(), "name": file.name, "rule_set": RULE_BOOK}
    notes = {"notation": ice_class, "exit_status": status, "warnings": warnings, "assumptions": assumptions}
    with staged(folder, file.input_paths) as stage:
        values = {"power": to_plain(power), "workings": workings({"power": power})}
        dump({**document, **notes, **values}, stage / "power.json")
    console = terminal.console()
    console.print(
        terminal.text(f"{file.name}: {ice_class}", "bold"), terminal.text(RULE_BOOK, "dim"), sep="\n"
    )
    console.print(*summary.figures(power), sep="\n")
    summary.show_checks(console, {f"power.{key}": check for key, check in power.checks.items()})
    terminal.notes(console, "Assumed", assumptions, "dim")
    terminal.notes(console, "Warnings", warnings, "yellow")
    console.print(terminal.text(f"\n{summary.CAVEAT}", "dim"))
    summary.show_written(console, [folder / "power.json"])
    return status


def _worked(file: ShipFile) -> tuple[str, Power, list[str], list[str]]:
    """The class, its output, the warnings and the assumptions."""
    from dataclasses import replace

    from icebelt.plugin.shipfile import rule_sets
    from icebelt.rules import fsicr
    from icebelt.rules.fsicr import remarks, typed

    ship = file.ship
    ice_class = rule_sets.find_classes(ship.ice_class).get("fsicr") if ship.ice_class else None
    if ice_class is None:
        raise file.error(
            f"Give a Finnish-Swedish class with --class or ice_class: {', '.join(fsicr.CLASSES)}."
        )
    options, warnings = file.section("fsicr", fsicr.Options), []
    if ship.liwl_m is None and "liwl" not in file.tables.get("fsicr", {}):
        options = replace(options, liwl=options.uiwl)
        warnings.append("The UIWL alone was worked. The LIWL may need more: give it under [fsicr.liwl].")
    with as_input_error():
        forms = {}
        for name, draught in (("uiwl", ship.uiwl_m), ("liwl", ship.liwl_m or ship.uiwl_m)):
            own, amidships_m = getattr(options, name), getattr(draught, "amidships", draught)
            forms[name] = replace(own, draught_m=own.draught_m or amidships_m)
        options = replace(options, **forms)
        power = typed.typed_output(ice_class, options, ship.displacement_t)
    warnings += remarks.output_warnings(power, options)
    return ice_class, power, warnings, list(remarks.output_assumptions(options))
