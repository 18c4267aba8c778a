"""What every ice rule set is told about a ship, besides her hull and its own options."""

from __future__ import annotations

import copy
from dataclasses import dataclass, field

from icebelt.rules.figure import Figure, RuleInputError, given
from icebelt.rules.limits import within
from icebelt.rules.measurements import Draught
from icebelt.rules.structure import Structure

# Over the cube of her length: a thirtieth of the most slender ship's, and twice the fullest one's in kt.
_LEAST_T_M3 = 3e-5


def check_displacement(displacement_t: float | None, length_m: float) -> None:
    """The rule books write it in kt. Typed so, it would give the loads of their smallest ship."""
    within("displacement_t", displacement_t, 1, 1e6, "t")
    if displacement_t is not None and displacement_t < _LEAST_T_M3 * length_m**3:
        raise RuleInputError(
            f"displacement_t is {displacement_t:g}, which is too little for a ship {length_m:.0f} m long. "
            f"If that is in kt, write {1000 * displacement_t:g}."
        )


@dataclass(frozen=True, kw_only=True)
class Ship:
    ice_class: str
    uiwl: Draught
    liwl: Draught
    icebreaker: bool = False
    displacement_t: float | None = None
    """At the UIWL, in place of the measured one."""
    structure: Structure = field(default_factory=Structure)

    def __post_init__(self) -> None:
        within("displacement_t", self.displacement_t, 1, 1e6, "t")
        for end, place in (("aft", " aft"), ("fore", " forward"), ("amidships", " amidships")):
            upper, lower = getattr(self.uiwl, end), getattr(self.liwl, end)
            within("The upper ice waterline (uiwl_m)", upper, 0.01, 50, "m")
            within("The lower ice waterline (liwl_m)", lower, 0.01, 50, "m")
            if lower > upper:
                where = "" if self.uiwl.is_level and self.liwl.is_level else place
                raise RuleInputError(
                    f"The LIWL ({lower:g} m) is above the UIWL ({upper:g} m){where}. The UIWL is the "
                    "deepest draught in ice and the LIWL the lightest: are they swapped?"
                )

    def floating_at(self, uiwl: Draught, liwl: Draught) -> Ship:
        """Not checked anew: a waterline that is moved or carried on may cross the other."""
        ship = copy.copy(self)
        vars(ship).update(uiwl=uiwl, liwl=liwl)
        return ship

    def draughts_amidships(self) -> list[Figure | None]:
        """The UIWL's and the LIWL's, where they are given."""
        return [
            None if draught.mid is None else given(draught.mid, f"T_{name[0]}M", f"{name} amidships", "m")
            for name, draught in (("UIWL", self.uiwl), ("LIWL", self.liwl))
        ]
