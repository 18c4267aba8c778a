"""A ship of two classes, against the same ship in each class alone."""

import numpy as np
import pytest
import shapely

from icebelt.plugin import InputError, assess

SHIP = {"uiwl_m": 6, "liwl_m": 4.5, "power_kw": 9000}


def thickness_at(result, points):
    """From the zones' outlines alone, on a side that is steeper than any limit of slope."""
    found, at = result.requirements, np.zeros(len(points))
    for zone in reversed([zone for zone in found.zones if zone.slope_deg[0] < 90 <= zone.slope_deg[1]]):
        inside = shapely.contains_xy(shapely.Polygon(zone.outline), found.fp_x_m - points[:, 0], points[:, 2])
        at[inside] = found.areas[zone.area].t_required_mm or 0
    return at


def test_each_point_takes_the_greater_demand_and_names_its_class(form_hull):
    both = assess(form_hull, ice_class=["IA Super", "pc7"], **SHIP)
    alone = [assess(form_hull, ice_class=name, **SHIP) for name in ("PC7", "IA Super")]
    governing = set()
    for code, area in both.areas.items():
        if area.t_required_mm and (mesh := both.painting.meshes.get(code)):
            points = mesh.centres[(mesh.centres[:, 2] > 2.5) & (mesh.areas > 0.01) & (mesh.centres[:, 0] > 1)]
            greater = np.maximum(*(thickness_at(each, points) for each in alone))
            assert greater == pytest.approx(area.t_required_mm), code
            governing.add(both.painting.label(code).partition("(")[2])
    assert governing == {"PC7)", "IA Super)"}


def test_a_design_that_is_checked_in_one_class_says_so(form_hull):
    result = assess(form_hull, ice_class="PC7 + IA", structure={"mid": {"thickness_mm": 30}}, **SHIP)
    assert result.verdict.endswith("It is not checked as PC7.")


def test_two_classes_of_one_rule_set_are_refused(form_hull):
    with pytest.raises(InputError, match="one rule set"):
        assess(form_hull, ice_class=["PC6", "PC7"], **SHIP)
