"""Where the regions lie: as the user gives them, or else provisionally for the belt alone."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

from icebelt.rules.figure import Figure, Grade, RuleInputError, given, measured
from icebelt.rules.formula import formula, least
from icebelt.rules.measurements import Waterline
from icebelt.rules.outline import Level, outline
from icebelt.rules.readings import PARALLEL_ALPHA_DEG
from icebelt.rules.requirements import FAR_M, Mark, Zone
from icebelt.rules.rs.bulb import Bulb
from icebelt.rules.rs.clauses import clause
from icebelt.rules.rs.codes import BOW_PARTS, BULB, REST
from icebelt.rules.rs.options import Extents
from icebelt.rules.rs.tables import is_arctic
from icebelt.rules.ship import Ship


@formula("b", "Length of the entrance", "m", clause("1.3.2"), Grade.UNVERIFIED)
def entrance_length(x_pf: float, L: float) -> float:
    return least(parallel_side=x_pf, length_limit=0.4 * L)


@formula("x_max", "Aft limit of the sloping stations", "m", clause("3.2.1"), Grade.CIRCULAR)
def sloping_limit(b: float) -> float:
    return 0.58 * b


@dataclass(frozen=True)
class Boundaries:
    """Positions are aft of FP."""

    parallel_side_fore_aft_of_fp_m: Figure
    entrance_m: Figure | None
    sloping_limit_aft_of_fp_m: Figure | None
    bow_aft_of_fp_m: Figure
    intermediate_aft_of_fp_m: Figure | None
    midship_aft_of_fp_m: Figure


def boundaries(waterline: Waterline, ice_class: str, extents: Extents | None) -> Boundaries:
    fore_m, aft_m = waterline.parallel_side(PARALLEL_ALPHA_DEG)
    parallel = measured(fore_m, "x_pf", "Forward end of the parallel side", "m")
    entrance = None if is_arctic(ice_class) else entrance_length(parallel, waterline.length_m)
    limit = None if entrance is None else sloping_limit(entrance)
    if extents is None:
        bow = measured(fore_m, "x_A", "Aft end of region A, provisionally", "m")
        midship = measured(max(aft_m, fore_m), "x_B", "Aft end of region B, provisionally", "m")
        return Boundaries(parallel, entrance, limit, bow, None, midship)
    if extents.b_aft_of_fp_m >= waterline.length_m:
        raise RuleInputError(
            f"b_aft_of_fp_m is {extents.b_aft_of_fp_m:g} m, which is off the UIWL "
            f"({waterline.length_m:.2f} m long). Give a position on it under [rs.extents]."
        )

    def end(stretch: str, position_m: float) -> Figure:
        return given(position_m, f"x_{stretch}", f"Aft end of region {stretch}", "m", clause("1.3"))

    intermediate = None if extents.a1_aft_of_fp_m is None else end("A1", extents.a1_aft_of_fp_m)
    bow, midship = end("A", extents.a_aft_of_fp_m), end("B", extents.b_aft_of_fp_m)
    return Boundaries(parallel, entrance, limit, bow, intermediate, midship)


def bow_parts(limits: Boundaries, cuts: Sequence[float]) -> dict[str, tuple[float, float]]:
    """The forward and aft end of region AI and of each intermediate region behind it."""
    return dict(zip(BOW_PARTS, pairwise((-FAR_M, *cuts, limits.bow_aft_of_fp_m)), strict=False))


def marks(limits: Boundaries, cuts: Sequence[float]) -> tuple[Mark, ...]:
    parts = (Mark(f"{a} / {b}", x) for (a, b), x in zip(pairwise(BOW_PARTS), cuts, strict=False))
    spans = _stretches(limits)
    ends = [Mark(f"{a} / {b}", float(spans[a][1])) for a, b in pairwise(spans)]
    if limits.bow_aft_of_fp_m.working.grade is Grade.MEASURED:
        ends = [
            replace(mark, key="[rs.extents]", cause=f"the {end} end of the parallel side")
            for mark, end in zip(ends, ("forward", "aft"), strict=True)
        ]
    return (*parts, *ends)


def zones(
    limits: Boundaries,
    cuts: Sequence[float],
    bulb: Bulb | None,
    ship: Ship,
    length_m: float,
    extents: Extents | None,
) -> tuple[Zone, ...]:
    """Each is listed before those that it takes shell from. An outline may be empty."""

    def top(above_m: float) -> tuple[Level]:
        return (Level.above(ship.uiwl, length_m, above_m),)

    foot = (Level.above(ship.liwl, length_m, -extents.below_liwl_m if extents else 0.0),)
    bow_top = top(0.0 if extents is None else _bow_top_m(extents))
    found = []
    for code, (fore, aft) in bow_parts(limits, cuts).items():
        found.append(Zone(code, outline(fore, aft, below=bow_top, above=foot)))
        if extents and extents.forefoot_aft_of_fp_m:
            found.append(Zone(code, outline(fore, min(aft, extents.forefoot_aft_of_fp_m), below=foot)))
    if bulb is not None:
        found.insert(0, Zone(BULB, outline(-FAR_M, bulb.aft_of_fp_m, below=(Level(float(bulb.top_m)),))))
    if extents is None:
        aft_of_bow = list(_stretches(limits).items())[1:]
        belt = (
            Zone(f"{stretch}I", outline(*ends, below=top(0.0), above=foot)) for stretch, ends in aft_of_bow
        )
        return (*found, *belt, Zone(REST, outline(-FAR_M, FAR_M)))
    for stretch, (fore, aft) in _stretches(limits).items():
        if stretch != "A":
            found.append(Zone(f"{stretch}I", outline(fore, aft, below=top(extents.above_uiwl_m), above=foot)))
        for level, below, above in _under_belt(extents):
            found.append(Zone(stretch + level, outline(fore, aft, below=(*foot, *below), above=above)))
    return tuple(found)


def _bow_top_m(extents: Extents) -> float:
    return extents.above_uiwl_m if extents.bow_above_uiwl_m is None else extents.bow_above_uiwl_m


def _stretches(limits: Boundaries) -> dict[str, tuple[float, float]]:
    ends = {
        "A": limits.bow_aft_of_fp_m,
        "A1": limits.intermediate_aft_of_fp_m,
        "B": limits.midship_aft_of_fp_m,
        "C": FAR_M,
    }
    present = {stretch: end for stretch, end in ends.items() if end is not None}
    return dict(zip(present, pairwise((-FAR_M, *present.values())), strict=True))


def _under_belt(extents: Extents) -> Iterator[tuple[str, tuple[Level, ...], tuple[Level, ...]]]:
    """Each level under the belt, with the lines that it lies below and above."""
    if extents.bilge_top_m is None or extents.bilge_bottom_m is None:
        yield "II", (), ()
        return
    top, bottom = (Level(extents.bilge_top_m),), (Level(extents.bilge_bottom_m),)
    yield from (("II", (), top), ("III", top, bottom), ("IV", bottom, ()))
