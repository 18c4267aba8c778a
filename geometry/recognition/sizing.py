"""The size of a model's unit: declared, given, or found from how long ships are."""

from __future__ import annotations

from icebelt.geometry.errors import HullError
from icebelt.geometry.reading.source import METRES_PER_UNIT

SHORTEST_M, LONGEST_M = 10.0, 600.0
_SPELLINGS = {"metre": "m", "millimetre": "mm", "centimetre": "cm", "decimetre": "dm"}
_SPELLINGS |= {"foot": "ft", "feet": "ft", "inch": "in", "inche": "in"}


def unit_named(text: str) -> str:
    name = str(text).strip().lower()
    name = _SPELLINGS.get(name.removesuffix("s").replace("meter", "metre"), name)
    if name not in METRES_PER_UNIT:
        raise HullError(f"--unit is '{text}'. Give one of {', '.join(METRES_PER_UNIT)}.")
    return name


def choose_unit(
    length: float, given: str | None, declared: str | None, scale: float
) -> tuple[str, list[str]]:
    """The unit of a hull that is `length` long in its own coordinates, and what was assumed."""
    fitting = [u for u, size in METRES_PER_UNIT.items() if SHORTEST_M <= length * size * scale <= LONGEST_M]
    if unit := given or declared:
        if unit in fitting:
            overruled = declared not in (None, unit)
            return unit, [f"The file's unit, {declared}, is overruled by {unit}."] * overruled
    else:
        for unit in ("m", "mm"):
            if unit in fitting:
                metres = length * METRES_PER_UNIT[unit] * scale
                return unit, [
                    f"The hull has no unit of its own; {unit} is taken, which makes it {metres:.4g} m long."
                ]
        unit = "m" if length * scale < SHORTEST_M else "mm"

    metres = length * METRES_PER_UNIT[unit] * scale
    likely = [other for other in ("m", "mm") if other in fitting] or fitting[:1]
    mends = [
        f"if its unit is {other}, give --unit {other} ({length * METRES_PER_UNIT[other] * scale:.4g} m)"
        for other in likely
    ]
    mends.append(
        "if it is a scale model, give --scale with the ship's length over the model's"
        if metres < SHORTEST_M
        else "check --unit and --scale"
    )
    scaled = f" and scaled by {scale:g}" if scale != 1 else ""
    advice, shown = "; ".join(mends), f"{metres:,.0f}" if metres > LONGEST_M else f"{metres:.4g}"
    raise HullError(
        f"Read in {unit}{scaled}, the hull is {shown} m long, and a ship is {SHORTEST_M:g} to "
        f"{LONGEST_M:g} m. {advice[0].upper()}{advice[1:]}."
    )
