"""`icebelt compare`."""

from __future__ import annotations

from contextlib import suppress
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

from typer import Argument, Option

from icebelt.plugin.errors import InputError
from icebelt.plugin.hosts.commands import flags

if TYPE_CHECKING:
    from icebelt.plugin.ice.compare import Variant

MAX_VARIANTS = 100


@flags.taking(flags.IN_ICE, flags.STRUCTURE, flags.HULL)
def command(
    *,
    sources: Annotated[
        list[Path], Argument(metavar="SHIP.toml|HULL...", help="Ship files or hull files.", readable=False)
    ],
    classes: Annotated[
        list[str] | None, Option("--class", metavar="CLASS", help="Repeat it, or part classes with commas.")
    ] = None,
    given: flags.Given,
    out: flags.Out = None,
) -> int:
    """Compare thickness, steel mass and engine output across classes, or across hulls.

    One hull is taken through every class of its rule set, unless two or more classes are named. Several
    hulls are each taken in their own class, or in those named. It writes compare.json and compare.png, to
    NAME-icebelt, or to icebelt-compare for several hulls, unless --out is given.
    """
    open_file = partial(flags.ship_file, given=given)
    from icebelt.plugin.ice import compare
    from icebelt.plugin.output import terminal
    from icebelt.plugin.output.formats import comparison
    from icebelt.plugin.output.staging import check_folder, staged
    from icebelt.plugin.output.terminal.summary import show_written
    from icebelt.plugin.shipfile import rule_sets

    named = [rule_sets.spelt(word) for text in classes or () for word in text.split(",") if word.strip()]
    meant = named[0] if len(named) == 1 else None
    if len(sources) == 1:
        file = open_file(sources[0])
        folder, title, named = flags.out_folder(out, file), file.name, list(compare.sweep(file, named))
    else:
        folder, title = out or Path("icebelt-compare"), "Hull variants"
        check_folder(folder)
    if len(sources) * len(named or [None]) > MAX_VARIANTS:
        raise InputError(f"That is more than the limit of {MAX_VARIANTS} variants. Compare fewer at a time.")
    alike = len({path.name for path in sources}) < len(set(sources))
    found: list[Variant] = []
    inputs = list(sources)
    with terminal.progress() as progress:
        for path in sources:
            label = str(path) if alike else path.name
            found += compare.variants(label, partial(open_file, path), named or [None], progress, meant)
            with suppress(InputError):
                inputs += open_file(path).input_paths
        if all(variant.error for variant in found):
            raise InputError(f"{'No variant could be assessed. ' if sources[1:] else ''}{found[0].error}")
        progress("Drawing the chart")
        with staged(folder, inputs) as stage:
            comparison.write_json(found, stage / "compare.json")
            comparison.write_chart(found, title, stage / "compare.png")
    _show(found, title)
    show_written(terminal.console(), (folder / "compare.json", folder / "compare.png"))
    return 3 if any(variant.error or variant.outside_rule for variant in found) else 0


def _show(found: list[Variant], title: str) -> None:
    from icebelt.plugin.ice import compare
    from icebelt.plugin.output.terminal import console, notes, table, text
    from icebelt.plugin.output.terminal.summary import CAVEAT

    out, labels = console(), compare.labels(found)
    names = compare.area_names(found)
    rows = [(code, name, *(compare.cell(variant, code) for variant in found)) for code, name in names.items()]
    masses = (text(compare.mass(variant), "bold") for variant in found)
    out.print(text(f"{title}: plate thickness in mm", "bold"))
    power = [("", "Engine output, kW", *powers)] if (powers := compare.powers(found)) else []
    out.print(table(("", "", *labels), [*rows, ("", text("Mass, t", "bold"), *masses), *power], left=2))
    if key := compare.key(found):
        out.print(text(key, "dim"))
    for heading, style, sentences_of in (
        ("Warnings", "yellow", lambda variant: variant.warnings),
        ("Outside the rule", "red", lambda variant: variant.outside_rule),
        ("Failed", "red", lambda variant: filter(None, [variant.error])),
    ):
        owners: dict[str, list[str]] = {}
        for label, variant in zip(labels, found, strict=True):
            for sentence in sentences_of(variant):
                owners.setdefault(sentence, []).append(label.replace("\n", " "))
        notes(out, heading, (f"{', '.join(names)}: {sentence}" for sentence, names in owners.items()), style)
    out.print(text(f"\ncompare.json lists what was assumed.\n{CAVEAT}", "dim"))
