"""The lightest plate, spacing, framing and profile that pass every check of an area."""

from __future__ import annotations

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import product
from typing import Any

import numpy as np

from icebelt.rules.bays import Criticals, as_typed
from icebelt.rules.checks import all_pass
from icebelt.rules.fsicr import areas, sections
from icebelt.rules.fsicr.basis import basis
from icebelt.rules.fsicr.options import Options
from icebelt.rules.fsicr.stem import stem
from icebelt.rules.lookup import ClassLookup
from icebelt.rules.measurements import HullForm
from icebelt.rules.profile import Profile
from icebelt.rules.ranges import Catalogue, Ranges, values
from icebelt.rules.requirements import Verdict
from icebelt.rules.ship import Ship
from icebelt.rules.structure import AS_BUILT_KEYS, Panel


def lightest(
    form: HullForm,
    ship: Ship,
    options: Options,
    ranges: Mapping[str, Ranges],
    bays: Mapping[str, Criticals] | None = None,
) -> dict[str, Panel | None]:
    """For each area of `ranges`, its lightest panel; None where nothing in the ranges passes."""
    found = basis(form, ship, options)

    def suits_stem(bow: Panel) -> bool:
        """The bow's spacing sizes the stem's plate, so a given stem limits it."""
        check = stem(found.demands["bow"], bow, options.stem).checks.get("thickness_mm")
        return options.stem.spacing_m is not None or check is None or check.verdict is Verdict.PASS

    return {
        code: lightest_panel(
            found.demands[code],
            ship.structure[code],
            own,
            found.lookup,
            suits_stem if code == "bow" else None,
            (bays or {}).get(code, as_typed),
        )
        for code, own in ranges.items()
    }


def lightest_panel(
    demand: areas.Demand,
    given: Panel,
    ranges: Ranges,
    lookup: ClassLookup,
    suits: Callable[[Panel], bool] | None = None,
    bays_of: Criticals = as_typed,
) -> Panel | None:
    """Span, steel and end conditions stay as `given`."""
    bare = replace(given, **dict.fromkeys(AS_BUILT_KEYS))  # type: ignore[arg-type]
    stock = _stock(ranges.catalogue)
    best, best_mm = None, math.inf  # of plate and frames, spread as a plate
    for spacing_m, framing in product(values(ranges.spacing_m), ranges.framing):
        if spacing_m > bare.span_m:
            continue
        panel = replace(bare, spacing_m=spacing_m, framing=framing)
        bays, frames_per_m = bays_of(panel)
        sized = [areas.designed(demand, bay, lookup, checked=False) for bay in bays]
        frames = [area.frame for area in sized if area.frame is not None]
        if len(frames) < len(bays) or (suits and not suits(panel)):
            continue
        least_mm = max(area.t_required_mm or math.inf for area in sized)
        widest_m = demand.details.attached_plate_m or max(bay.spacing_m for bay in bays)
        spread_mm = (stock.h_w * stock.t_w + stock.b_f * stock.t_f) * frames_per_m / 1000
        sigma_y = panel.frame_yield_mpa or panel.yield_mpa
        hopeful = np.flatnonzero(
            (stock.t_w >= max(frame.web_required_mm for frame in frames) - 1e-9)
            & (stock.t_w >= stock.h_w * math.sqrt(sigma_y) / stock.slenderness - 1e-9)
            & (stock.h_w * stock.t_w >= 100 * max(frame.shear_area_required_cm2 for frame in frames) - 1e-9)
            & (stock.b_f < 1000 * spacing_m)
        )
        # A thicker plate can let a lighter frame pass, so the thinnest is not always the lightest.
        for thickness_mm in (t for t in values(ranges.thickness_mm) if t >= least_mm - 1e-9):
            hopeful = hopeful[spread_mm[hopeful] + thickness_mm < best_mm - 1e-9]
            if not hopeful.size:
                break
            most_cm3 = stock.moduli(hopeful, widest_m, thickness_mm)
            for index in hopeful[most_cm3 >= max(frame.modulus_required_cm3 for frame in frames) - 1e-9]:
                sizes: Any = {"thickness_mm": thickness_mm, "frame": str(stock.profiles[index])}
                if all_pass(areas.designed(demand, bay.unchecked(**sizes), lookup, True) for bay in bays):
                    best, best_mm = replace(panel, **sizes), spread_mm[index] + thickness_mm
                    break
    return best


@dataclass(frozen=True)
class _Stock:
    """Profiles from the lightest, as arrays that rule most of them out at once."""

    profiles: list[Profile]
    h_w: np.ndarray
    t_w: np.ndarray
    b_f: np.ndarray
    t_f: np.ndarray
    slenderness: np.ndarray

    def moduli(self, chosen: np.ndarray, breadth_m: float, plate_mm: float) -> np.ndarray:
        """At the free edge, with the web square to the plate: no check finds more."""
        h_w, t_f = self.h_w[chosen], self.t_f[chosen]
        sizes = breadth_m, plate_mm, h_w, self.t_w[chosen], self.b_f[chosen], t_f
        z_na = sections.neutral_axis.__wrapped__(*sizes)  # type: ignore[attr-defined]
        return 10 * sections.inertia.__wrapped__(*sizes, z_na) / (h_w + t_f - z_na)  # type: ignore[attr-defined]


@lru_cache(maxsize=4)
def _stock(catalogue: Catalogue) -> _Stock:
    sized = sorted(((p, p.plates()) for p in catalogue.profiles()), key=lambda pair: pair[1].area_cm2)
    rows = [
        (s.web_height_mm, s.web_mm, s.flange_width_mm, s.flange_mm, sections.slenderness(p)) for p, s in sized
    ]
    return _Stock([profile for profile, _ in sized], *np.array(rows, float).reshape(-1, 5).T)
