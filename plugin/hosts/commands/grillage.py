"""`icebelt grillage`."""

from __future__ import annotations

from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from icebelt.plugin.hosts.commands import flags


@flags.taking(flags.HULL)
def command(
    *,
    source: Annotated[
        Path, Argument(metavar="SHIP.toml", help="A ship file with [grillage].", readable=False)
    ],
    area: Annotated[str, Option("--area", metavar="AREA", help="An ice-belt area: B, BIi, Mi or Si.")] = "Mi",
    solve: Annotated[
        bool, Option("--solve/--no-solve", help="--no-solve writes only the input decks.")
    ] = True,
    jobs: Annotated[int | None, Option("--jobs", metavar="N", help="Cores to use (default all).")] = None,
    ccx: Annotated[str | None, Option("--ccx", metavar="PATH", help="The CalculiX program.")] = None,
    given: flags.Given,
    out: flags.Out = None,
) -> int:
    """Prove web frames and stringers by nonlinear finite elements, with CalculiX.

    The results go to NAME-grillage-AREA unless --out is given. Exit status 1 means that the capacity is
    under the design pressure, or was not shown to reach it.
    """
    from icebelt.plugin.api import assess_file
    from icebelt.plugin.output import terminal
    from icebelt.plugin.output.staging import staged
    from icebelt.plugin.output.terminal.summary import show_written
    from icebelt.plugin.studies.grillage import files, printout
    from icebelt.plugin.studies.grillage.analysis import solve_all
    from icebelt.plugin.studies.grillage.settings import area_code, read_settings
    from icebelt.plugin.studies.grillage.solver import find_solver
    from icebelt.plugin.studies.grillage.study import Outcome, build, check_inputs
    from icebelt.rules.limits import within

    file, area = flags.ship_file(source, given), area_code(area)
    within("--jobs", jobs, 1, 1024)
    check_inputs(file)
    settings = read_settings(file, area)
    folder = flags.out_folder(out, file, f"grillage-{area}")
    solver = find_solver(ccx) if solve else None
    with terminal.progress() as progress:
        assessment = assess_file(file, progress)
        progress("Meshing")
        study = build(assessment, area, settings)
    console = terminal.console()
    printout.show_model(console, study)

    outcome = None
    # Staged first, so that a folder that cannot be written is refused before the long solve.
    with staged(folder, protect=assessment.input_paths) as stage:
        if solver is None:
            files.write_decks(study, stage)
        else:
            with printout.solving(study) as report:
                outcome = Outcome(study, solver, solve_all(study.cases, solver, jobs, report))
            files.write_results(outcome, stage)
        names = sorted(path.name for path in stage.iterdir() if path.suffix in (".html", ".json", ".inp"))
    if outcome:
        printout.show_outcome(console, outcome)
    show_written(console, [folder / name for name in names])
    return outcome.exit_status if outcome else 0
