"""The hull areas, and what the rule asks of each whatever its structure (1.2.2 and 1.2.3.5)."""

from __future__ import annotations

from dataclasses import dataclass

from icebelt.rules.figure import Figure, Grade
from icebelt.rules.formula import formula, greatest
from icebelt.rules.polar import tables
from icebelt.rules.polar.clauses import clause
from icebelt.rules.polar.loads import Loads, Patch

AHEAD = {
    "B": "Bow",
    "BIi": "Bow intermediate, ice belt",
    "BIl": "Bow intermediate, lower",
    "BIb": "Bow intermediate, bottom",
    "Mi": "Midbody, ice belt",
    "Ml": "Midbody, lower",
    "Mb": "Midbody, bottom",
    "Si": "Stern, ice belt",
    "Sl": "Stern, lower",
    "Sb": "Stern, bottom",
}
ASTERN = {
    "AB": "Bow astern",
    "ABIi": "Bow intermediate astern, ice belt",
    "ABIl": "Bow intermediate astern, lower",
    "ABIb": "Bow intermediate astern, bottom",
}
AREAS = AHEAD | ASTERN


@formula(
    "AF", "Hull area factor of an icebreaker with azimuthing propulsion", "", clause("3.5"), Grade.CIRCULAR,
    "a reading: both tables apply, so the greater is taken",
)  # fmt: skip
def combined_area_factor(AF_ice: float, AF_azi: float) -> float:
    return greatest(icebreaker=AF_ice, azimuthing=AF_azi)


@dataclass(frozen=True)
class Demand:
    """The ice load on one area, and where that area lies."""

    code: str
    factor: Figure | None
    load: str
    patch: Patch | None
    above_line: bool
    """Whether it reaches above the line that parts the two tables of grades."""
    strakes: tuple[str, ...]
    """The rows of `MATERIAL_CLASSES` for the bottom and the bilge that it holds."""
    others: tuple[Demand, ...] = ()
    """Those of the areas that overlap it, which its plate, frames and steel must also meet."""
    has_shell: bool = True

    @property
    def row(self) -> str:
        """The area whose table rows it takes."""
        return self.code.removeprefix("A")

    @property
    def bottom(self) -> bool:
        return self.code.endswith("b")

    @property
    def loadings(self) -> list[tuple[Demand, Figure, Patch]]:
        """Its own and the others', each with its area factor and patch; none if it has no load."""
        if self.factor is None or self.patch is None:
            return []
        return [(self, self.factor, self.patch), *(each for other in self.others for each in other.loadings)]


def demand(
    code: str,
    loads: Loads,
    icebreaker: bool,
    azimuthing: bool,
    lookup: tables.Lookup,
    above_line: bool,
    strakes: tuple[str, ...],
) -> Demand:
    row = code.removeprefix("A")
    takes_bow_load = row == "B" or (row == "BIi" and lookup.ice_class in ("PC6", "PC7"))
    load = "non_bow" if not takes_bow_load else "astern" if code in ASTERN else "bow"
    factor = _area_factor(row, icebreaker, azimuthing, lookup)
    return Demand(code, factor, load, getattr(loads, load), above_line, strakes)


def region_of(code: str) -> str:
    return code.rstrip("ilb")


def is_in_belt(code: str) -> bool:
    return code[-1] in "Bi"


def _area_factor(row: str, icebreaker: bool, azimuthing: bool, lookup: tables.Lookup) -> Figure | None:
    azimuthing = azimuthing and row in tables.AZIMUTHING_AREA_FACTORS.rows
    if not icebreaker:
        return lookup.optional(
            tables.AZIMUTHING_AREA_FACTORS if azimuthing else tables.AREA_FACTORS, row, "AF"
        )
    factor = lookup.figure(tables.ICEBREAKER_AREA_FACTORS, row, "AF")
    other = lookup.optional(tables.AZIMUTHING_AREA_FACTORS, row, "AF") if azimuthing else None
    return factor if other is None else combined_area_factor(factor, other)
