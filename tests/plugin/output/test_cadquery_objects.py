import subprocess
import sys

import cadquery as cq
import pytest

from icebelt.geometry.primitives.kernel import to_bytes
from icebelt.plugin import InputError, assess, register
from icebelt.plugin.ice.palette import colouring, srgb
from support.forms import MM, Form
from support.readback import area

FORM = Form()
CLASS = {"ice_class": "PC4", "uiwl_m": 6, "liwl_m": 4.5}


@pytest.fixture(scope="module")
def result():
    return assess(FORM.shell().translate((0, 0, -6 * MM)), **CLASS)


@pytest.mark.parametrize("wrap", [lambda shape: shape, cq.Workplane, cq.Assembly])
def test_the_callers_object_is_not_changed(wrap, result):
    shape = FORM.shell(half=True)
    before = to_bytes(shape.wrapped)
    own = assess(wrap(shape), **CLASS)
    own.to_assembly()
    assert to_bytes(shape.wrapped) == before
    assert own.areas["B"].t_required_mm == pytest.approx(result.areas["B"].t_required_mm, rel=1e-5)


def test_the_assembly_is_coloured_and_valid(result):
    parts = {child.name.split()[0]: child for child in result.to_assembly().children}
    assert parts["Mi"].color.toTuple()[:3] == pytest.approx(srgb(colouring(result).colours["Mi"]), abs=1e-3)
    assert area(parts["Mi"].obj) / MM**2 == pytest.approx(result.surface_m2["Mi"], rel=1e-3)
    assert all(child.obj.isValid() for child in parts.values())


def test_an_area_that_fails_on_its_steel_grade_alone_is_painted_as_failing(result):
    checked = assess(result.hull, **CLASS, thickness_mm=40, structure={"B": {"grade": "AH36"}})
    assert checked.utilisation["B"] < 1
    scheme = colouring(checked, "utilisation")
    assert [code for code, colour in scheme.colours.items() if colour == scheme.keys["fails"]] == ["B"]


def test_waterlines_and_frames_are_wires_on_the_model(result):
    upper, lower = result.waterlines()
    assert (upper.Center().z, lower.Center().z) == pytest.approx((0, -1500), abs=0.1)
    assert cq.Face.makeFromWires(upper.close()).Area() / MM**2 == pytest.approx(
        FORM.waterplane_area(6), rel=1e-3
    )
    (frame,) = result.frames([40])
    section = (FORM.volume(10) - Form(parallel=35).volume(10)) * MM**2  # of one metre of parallel body
    assert cq.Face.makeFromWires(frame.close()).Area() == pytest.approx(section, rel=1e-3)
    assert len(result.frames()) == 21
    with pytest.raises(InputError, match="off the hull"):
        result.frames([400])


@pytest.mark.slow
def test_workplane_methods_are_opt_in(result):
    script = (
        "import cadquery as cq; from icebelt.plugin import *; assert not hasattr(cq.Workplane, 'iceBelt')"
    )
    subprocess.run([sys.executable, "-c", script], check=True)
    register()
    hull = cq.Workplane(FORM.shell(half=True))
    assert hull.assessIce(**CLASS).areas["B"].t_plate_mm == result.areas["B"].t_plate_mm
    assert len(hull.iceBelt(**CLASS).children) == 11
    assert hull.iceWaterlines(**CLASS).wires().size() == 2
    assert hull.iceFrames([30, 40], **CLASS).wires().size() == 2
