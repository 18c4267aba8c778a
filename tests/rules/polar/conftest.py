"""A hull in closed form, so that the rules are tested with no geometry."""

import math
from dataclasses import dataclass, replace
from types import SimpleNamespace

import pytest

from icebelt.rules import polar
from icebelt.rules.measurements import Draught
from icebelt.rules.polar.options import ApprovedLoad
from icebelt.rules.ship import Ship
from icebelt.rules.structure import Panel, Structure


@dataclass(frozen=True)
class Parabolic:
    """Entrance and run are y = (B/2)·(1 − (1 − x/l)²), or y = (B/2)·(x/l)^exponent."""

    length_m: float = 100.0
    breadth_m: float = 20.0
    entrance_m: float = 40.0
    run_m: float = 25.0
    displacement_t: float = 12_000.0
    waterplane_area_m2: float = 1600.0
    stem_angle_deg: float = 25.0
    stern_angle_deg: float = 30.0
    flare_deg: float = 30.0
    bulb_m: float = 0.0
    exponent: float | None = None
    light: dict | None = None
    """What differs at draughts under 6 m."""
    height_m: float = 0.0
    slope: float = 0.0

    def waterline(self, height_m, slope=0.0):
        return replace(
            self, height_m=height_m, slope=slope, **self.light if self.light and height_m < 6 else {}
        )

    @property
    def fp_x_m(self):
        return self.length_m

    def draught_at(self, x):
        return self.height_m + self.slope * (self.length_m - x)

    def half_breadth_at(self, x):
        share = min(x / self.entrance_m, 1)
        return self.breadth_m / 2 * (share**self.exponent if self.exponent else 1 - (1 - share) ** 2)

    def angles_at(self, x):
        alpha = math.degrees(math.atan(self.breadth_m / self.entrance_m * max(1 - x / self.entrance_m, 0)))
        return SimpleNamespace(
            alpha_deg=alpha, beta_deg=self.flare_deg, beta_normal_deg=self.flare_deg, gamma_deg=30.0
        )

    def entrance_end(self, alpha_deg):
        x = self.entrance_m * (1 - math.tan(math.radians(alpha_deg)) * self.entrance_m / self.breadth_m)
        return x if x > 0 else None

    def parallel_side(self, alpha_deg):
        return self.entrance_m, self.length_m - self.run_m

    def bulb_protrusion_m(self, top_m):
        return self.bulb_m

    def reversed(self):
        return replace(
            self, entrance_m=self.run_m, run_m=self.entrance_m, stem_angle_deg=self.stern_angle_deg, bulb_m=0
        )


def apply(
    ice_class="PC4", *, hull=None, options=None, areas=None, uiwl=7.0, liwl=5.0, icebreaker=False, **panel
):
    """The requirements, with each chapter as an attribute. `hull` and `options` are dicts of changes."""
    common = Panel(**panel)
    structure = Structure(common, {code: replace(common, **keys) for code, keys in (areas or {}).items()})
    uiwl, liwl = (Draught(*d) if isinstance(d, tuple) else Draught(d, d) for d in (uiwl, liwl))
    ship = Ship(ice_class=ice_class, uiwl=uiwl, liwl=liwl, icebreaker=icebreaker, structure=structure)
    form, own = Parabolic(**(hull or {})), polar.Options(**(options or {}))
    found = polar.requirements(form, ship, own)
    chapters = {chapter.key: chapter.content for chapter in found.chapters}
    return SimpleNamespace(**vars(found) | chapters, result=found, given=(form, ship, own))


@pytest.fixture(scope="session")
def rule():
    return apply


@pytest.fixture
def bow_load():
    """A patch 3 m wide and 0.6 m high at 5 MPa; the bow's addition in PC4 is 2.5 mm."""
    return {"bow_load": ApprovedLoad(force_mn=9, line_load_mn_m=3, pressure_mpa=5)}


@pytest.fixture
def bow(rule, bow_load):
    return lambda **panel: rule(options=bow_load, **{"thickness_mm": 26.5} | panel).areas["B"]
