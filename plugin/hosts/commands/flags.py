"""Flags that several commands share. Each stands for the ship file's key of the parameter's name."""

from __future__ import annotations

import re
from collections.abc import Callable, Mapping
from functools import wraps
from inspect import Signature, signature
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

from typer import Argument, BadParameter, Option

if TYPE_CHECKING:
    from icebelt.plugin.shipfile import ShipFile


def _number(flag: str, metavar: str, meaning: str) -> Any:
    def parse(text: str) -> float:
        if re.fullmatch(r"[-+]?[1-9]\d{0,2},\d{3}", text.strip()):
            raise BadParameter(f"the comma in {text} may mark decimals or thousands. Write it with a point.")
        try:
            return float(text.replace(",", ".").replace("−", "-"))
        except ValueError:
            raise BadParameter(f"'{text}' is no number. Give one such as 7.5, without its unit.") from None

    return Option(flag, metavar=metavar, help=meaning, parser=parse)


Source = Annotated[
    Path, Argument(metavar="SHIP.toml|HULL", help="A ship file, or a hull file.", readable=False)
]

IceClass = Annotated[str | None, Option("--class", metavar="CLASS", help="Such as PC4, Arc5, IA or PC6+1AS.")]
Uiwl = Annotated[float | None, _number("--uiwl", "M", "Upper ice waterline, m above the baseline.")]
Liwl = Annotated[float | None, _number("--liwl", "M", "Lower ice waterline, m above the baseline.")]
Icebreaker = Annotated[bool | None, Option("--icebreaker/--no-icebreaker", help="The Icebreaker notation.")]
Power = Annotated[float | None, _number("--power", "KW", "Finnish-Swedish classes: the engine output.")]
Propeller = Annotated[float | None, _number("--propeller", "M", "And the propeller's diameter.")]

Spacing = Annotated[float | None, _number("--spacing", "M", "Frame spacing (default 0.4).")]
Span = Annotated[float | None, _number("--span", "M", "Frame span (default 2.0).")]
Framing = Annotated[
    str | None,
    Option(
        "--framing", metavar="KIND", help="transverse (default), longitudinal, or degrees to the waterline."
    ),
]
Yield = Annotated[float | None, _number("--yield", "MPA", "Yield stress (default 355).")]
Protected = Annotated[
    bool | None,
    Option("--protected/--unprotected", help="Against corrosion and abrasion (default protected)."),
]

Unit = Annotated[
    str | None, Option("--unit", metavar="UNIT", help="Of the hull file: m, dm, cm, mm, ft or in.")
]
Scale = Annotated[float | None, _number("--scale", "K", "Full size over model size.")]
Bow = Annotated[
    str | None, Option("--bow", metavar="AXIS", help="The model's forward direction: +x, -x, ...")
]
Up = Annotated[str | None, Option("--up", metavar="AXIS", help="The model's upward direction: +z, -z, ...")]
Baseline = Annotated[float | None, _number("--baseline", "Z", "The baseline's height in the model.")]
Bodies = Annotated[
    list[str] | None, Option("--body", metavar="NAME", help="Read only this body; repeatable.")
]
Sheet = Annotated[str | None, Option("--sheet", metavar="NAME", help="Offsets: the workbook's sheet.")]
StationSpacing = Annotated[
    float | None, _number("--station-spacing", "M", "Offsets: from one numbered station to the next.")
]
Lpp = Annotated[float | None, _number("--lpp", "M", "Offsets: the length over the numbered stations.")]
WaterlineSpacing = Annotated[
    float | None, _number("--waterline-spacing", "M", "Offsets: from one numbered waterline to the next.")
]

Verbose = Annotated[
    bool, Option("--verbose", "-v", help="Print the whole calculation, and all that was assumed.")
]
Out = Annotated[Path | None, Option("--out", metavar="DIR", help="The folder for the results.")]
Formats = Annotated[
    str | None, Option("--formats", metavar="LIST", help="What to write, such as json,step,glb,html.")
]
ColourBy = Annotated[
    str, Option("--colour-by", metavar="WHAT", help="thickness, area, pressure, utilisation, bay or plate.")
]

_ENGINE = {"power_kw": Power, "propeller_diameter_m": Propeller}
IN_ICE = {"uiwl_m": Uiwl, "liwl_m": Liwl, "icebreaker": Icebreaker, **_ENGINE}
SHIP = {"ice_class": IceClass, **IN_ICE}
STRUCTURE = {
    "spacing_m": Spacing,
    "span_m": Span,
    "framing": Framing,
    "yield_mpa": Yield,
    "protected": Protected,
}
HULL = {"unit": Unit, "scale": Scale, "bow": Bow, "up": Up, "baseline": Baseline, "bodies": Bodies}
HULL |= {
    "sheet": Sheet,
    "station_spacing_m": StationSpacing,
    "lpp_m": Lpp,
    "waterline_spacing_m": WaterlineSpacing,
}

Given = Mapping[str, Any]
"""The shared flags' values, by their keys in a ship file."""
Command = Callable[..., int]


def taking(*groups: Mapping[str, Any]) -> Callable[[Command], Command]:
    """Give a command these groups of flags. Their values reach it together, as its parameter `given`."""
    shared = {key: kind for group in groups for key, kind in group.items()}

    def decorate(command: Command) -> Command:
        @wraps(command)
        def gathering(**arguments: Any) -> int:
            given = {key: arguments.pop(key) for key in shared}
            return command(given=given, **arguments)

        parameters = []
        for own in signature(command, eval_str=True).parameters.values():
            if own.name == "given":
                parameters += [
                    own.replace(name=key, annotation=kind, default=None) for key, kind in shared.items()
                ]
            else:
                parameters.append(own)
        gathering.__signature__ = Signature(parameters)  # type: ignore[attr-defined]  # typer reads it
        gathering.__annotations__ = {parameter.name: parameter.annotation for parameter in parameters}
        return gathering

    return decorate


def ship_file(source: Path, given: Given) -> ShipFile:
    """The ship file or hull `source`, with the flags laid over it."""
    from icebelt.plugin.shipfile import ShipFile

    ship, structure = ({key: given.get(key) for key in keys} for keys in (SHIP | HULL, STRUCTURE))
    engine = {key: ship.pop(key) for key in _ENGINE}
    ship["bodies"] = ship["bodies"] or None
    return ShipFile.open(source).overlaid(ship=ship, structure=structure, fsicr=engine)


def out_folder(out: Path | None, file: ShipFile, suffix: str = "icebelt") -> Path:
    from icebelt.plugin.output.staging import check_folder

    folder = out or Path(f"{file.stem}-{suffix}")
    check_folder(folder)
    return folder
