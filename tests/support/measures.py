"""What must come out the same however a hull was saved."""

import cadquery as cq
import pytest

from icebelt.plugin import assess
from support.readback import area, read_step


def assert_is(form, hull, angle=0.005, size=2e-4):
    """The hull measures as the form's closed forms say."""
    waterline = hull.waterline(form.draught)
    assert waterline.length_m == pytest.approx(form.length, rel=size)
    assert waterline.breadth_m == pytest.approx(2 * form.half_breadth, rel=size)
    assert waterline.volume_m3 == pytest.approx(form.volume(), rel=size)
    assert waterline.waterplane_area_m2 == pytest.approx(form.waterplane_area(form.draught), rel=3 * size)
    assert waterline.stem_angle_deg == pytest.approx(form.stem_deg, abs=angle)
    for share in (0.1, 0.45, 0.8):
        assert waterline.angles_at(share * form.entrance) == pytest.approx(
            form.angles(share * form.entrance), abs=angle
        )
    assert waterline.entrance_end(10) == pytest.approx(form.entrance_point(10), abs=2 * angle)


def painted(hull, form, ice_class="PC3"):
    return assess(hull, ice_class=ice_class, uiwl_m=form.draught, liwl_m=0.75 * form.draught)


def assert_same_areas(one, other, rel=2e-3):
    assert one.surface_m2 == pytest.approx(other.surface_m2, rel=rel, abs=0.1)
    thicknesses = [{code: area.t_required_mm for code, area in each.areas.items()} for each in (one, other)]
    assert thicknesses[0] == pytest.approx(thicknesses[1], rel=rel / 4)


def assert_step_agrees(result, folder):
    """Read back, each area is as large as the result says, and no surface is lost. Returns the parts."""
    _, parts = read_step(result.export(folder / "annotated.step"))
    placement, surfaces = result.hull.placement, result.hull.exact.surfaces
    factor = (placement.metres_per_unit / surfaces.kernel_per_unit) ** 2 * (2 if placement.half else 1)
    areas = {code: part.area * factor for code, part in parts.items()}
    assert {code: areas.get(code, 0) for code in result.areas} == pytest.approx(
        result.surface_m2, rel=5e-3, abs=0.1
    )
    if not any("lie on other faces" in line for line in result.hull.left_out):
        assert sum(areas.values()) == pytest.approx(
            sum(area(cq.Face(f)) for f in surfaces.faces) * factor, rel=5e-4
        )
    return parts


def chapter(result, key):
    return next(found.content for found in result.requirements.chapters if found.key == key)
