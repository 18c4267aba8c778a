"""What must hold for any design: seeded, and judged by sums that share no code with the product."""

import math
import re
from dataclasses import replace
from itertools import pairwise

from hypothesis import given, settings
from hypothesis import strategies as st

from icebelt.rules.polar import CLASSES, areas, lightest
from icebelt.rules.polar.basis import basis
from icebelt.rules.ranges import Ranges, Steps
from icebelt.rules.structure import Panel

FRAMES = (
    "FB 260x20", "FB 400x28", "FB 450x11", "HP 340x14", "T 300x12 + 100x16", "T 480x20 + 140x20",
    "T 700x14 + 150x20",
)  # fmt: skip
FRAMINGS = st.sampled_from([0, 45, 90])
PANELS = st.fixed_dictionaries(
    {
        "spacing_m": st.floats(0.3, 0.6),
        "span_m": st.floats(1.5, 3),
        "framing": FRAMINGS,
        "thickness_mm": st.integers(16, 40),
        "frame": st.sampled_from(FRAMES),
        "stringers": st.booleans(),
        "end_brackets": st.booleans(),
    },
    optional={
        "frame_span_m": st.floats(1.0, 1.5),
        "web_frame_spacing_m": st.floats(3, 4),
        "web_stiffener_spacing_mm": st.floats(300, 4000),
    },
)
STRENGTH = ("plate", "shear_area", "modulus")
EVERY = (*STRENGTH, "web_slenderness", "stiffened_web", "web_thickness")
# Each with the checks that it bears on. The rule itself lets a weaker or thinner steel buckle later, a
# thinner plate ask for less web, and a longitudinal carry less of a low patch as its neighbours move away.
WORSE = {
    "longer span": (lambda p: {"span_m": p.span_m + 0.4}, EVERY),
    "web frames further apart": (
        lambda p: {"web_frame_spacing_m": p.supports_apart_m + 1.5},
        ("plate", "shear_area"),
    ),
    "wider spacing": (lambda p: {"spacing_m": p.spacing_m + 0.1}, ("plate",)),
    "wider transverse frames": (lambda p: {"spacing_m": p.spacing_m + 0.1 * (p.framing == 90)}, STRENGTH[:2]),
    "weaker steel": (lambda p: {"yield_mpa": 315}, STRENGTH),
    "thinner plate": (lambda p: {"thickness_mm": p.thickness_mm - 2}, ("plate", "shear_area")),
    "no protection": (lambda p: {"protected": False}, ("plate", "shear_area")),
    "no stringers": (lambda p: {"stringers": False}, EVERY),
    "simple support": (lambda p: {"simple_support": True}, EVERY),
    "more corrosion": (lambda p: {"frame_deduction_mm": 2}, EVERY),
    "tilted web": (lambda p: {"web_angle_deg": 60}, EVERY),
    "no short span": (
        lambda p: {"frame_span_m": None, "end_brackets": p.end_brackets},
        ("plate", "shear_area"),
    ),
}


def demands(rule, ice_class, astern=False):
    return basis(*rule(ice_class, options={"astern": astern}).given)


def is_no_better(check, than):
    if than.verdict == "fail" and check.utilisation is None:
        return False
    if than.utilisation is None:
        return check.verdict != "pass"
    return check.utilisation is None or check.utilisation >= than.utilisation - 1e-9


@settings(max_examples=60)
@given(st.sampled_from(CLASSES[2:]), st.sampled_from(["B", "Mi", "BIb", "AB"]), PANELS)
def test_a_worse_input_never_raises_a_margin(rule, ice_class, code, keys):
    found, panel = demands(rule, ice_class, astern=code == "AB"), Panel(**keys)
    before = areas.designed(found.demands[code], panel, found.lookup, True).checks
    for name, (change, watched) in WORSE.items():
        after = areas.designed(
            found.demands[code], replace(panel, **change(panel)), found.lookup, True
        ).checks
        for key in before.keys() & after.keys() & set(watched):
            sheared = any(c.verdict == "fail" for k, c in after.items() if k.endswith("shear_area"))
            if key != "modulus" or not sheared:  # a frame that fails in shear has no required modulus
                assert is_no_better(after[key], before[key]), (name, key)


@settings(max_examples=15)
@given(PANELS, st.floats(3000, 150_000), st.sampled_from(["icebreaker", "azimuthing", "heavier"]))
def test_a_harder_service_never_asks_for_less(rule, keys, displacement_t, change):
    def asked(more):
        hull = {"displacement_t": displacement_t * (1.3 if more == "heavier" else 1)}
        options = {"azimuthing": more == "azimuthing"}
        found = rule("PC5", hull=hull, icebreaker=more == "icebreaker", options=options, **keys).areas
        return [
            (a.t_required_mm, a.frame.shear_area_required_cm2)
            for a in found.values()
            if a.frame and a.code != "Mb"
        ]

    for harder, plain in zip(asked(change), asked(None), strict=True):
        assert harder[0] >= plain[0] and harder[1] >= plain[1]


@settings(max_examples=12)
@given(st.floats(3000, 150_000), st.floats(15, 60), FRAMINGS, st.booleans(), st.booleans())
def test_a_higher_class_never_asks_for_less(rule, displacement_t, flare_deg, framing, icebreaker, protected):
    """But in BIi, where the rule gives PC6 and PC7 the bow's load at a factor of 1, and PC5 the side's."""
    hull = {"displacement_t": displacement_t, "flare_deg": flare_deg}
    ladder = [
        rule(c, hull=hull, icebreaker=icebreaker, framing=framing, protected=protected) for c in CLASSES
    ]
    for higher, lower in pairwise(ladder):
        for code, area in lower.areas.items():
            if area.t_required_mm and (code != "BIi" or not lower.notation.startswith("PC6")):
                assert higher.areas[code].t_required_mm >= area.t_required_mm, (higher.notation, code)
                assert higher.areas[code].frame.shear_area_required_cm2 >= area.frame.shear_area_required_cm2


def shortfalls(panel, pressure, width, height, wear, bottom):
    """UR I2.4 to I2.9 for a flat bar or a tee, in N and mm. `pressure` is AF · P_avg."""
    sizes = [float(size) for size in re.findall(r"[\d.]+", panel.frame)]
    h, t_w, b_f, t_f = sizes[0], sizes[1] - 1, *((sizes[2], sizes[3] - 1) if sizes[2:] else (0, 0))
    s, fy, t_p = 1000 * panel.spacing_m, panel.yield_mpa, panel.thickness_mm - wear
    along = panel.framing == "longitudinal"
    a = 1000 * max(panel.span_m, panel.web_frame_spacing_m if along else 0)
    plate, web, flange = s * t_p, h * t_w, b_f * t_f
    z = (flange + web - plate) / (2 * t_w)
    if z <= 0:
        modulus = (web + flange) * t_p / 2 + web * h / 2 + flange * (h + t_f / 2)
    else:
        modulus = plate * (z + t_p / 2) + t_w * (z**2 + (h - z) ** 2) / 2 + flange * (h + t_f / 2 - z)
    shear_area = (h + t_f) * t_w
    k_w = shear_area / (shear_area + 2 * flange)
    if along and not bottom:
        share = min(height / s, 1)
        net = (
            s
            / 2
            * math.sqrt(max(2.2 - 0.0012 * s, 1.5) * pressure / fy * (2 * share - share**2))
            / (1 + s / 2 / a)
        )
        line = max(2 - 2000 * panel.web_frame_spacing_m / width, 1) * pressure * (1 - 0.3 * s / height)
        line *= height * (1 - height / 4 / s) if height < 2 * s else s
        shear = line * a / 2 / (0.577 * fy) / shear_area
        needed = line * a**2 / 8 / fy / (2 + k_w * (math.sqrt(max(1 - shear**2, 0)) - 1))
    else:
        peak = max(1.8 - s / 1000, 1.2)
        net = s / 2 * math.sqrt(peak * pressure / fy) / (1 + s / 2 / min(height, a - s / 4))
        load, spread = (1 if bottom else peak) * pressure * min(a, height) * s, 1 - min(a, height) / 2 / a
        shear, ends = load / 2 / (0.577 * fy) / shear_area, 0.5 if panel.simple_support else 1
        k_z = 0 if panel.end_brackets else (b_f * t_f**2 + s / 2 * t_p**2) / 4 / modulus
        middle = 1 / (1 + ends + k_w * ends * (math.sqrt(max(1 - shear**2, 0)) - 1))
        near = (1 - 1 / (2 * shear * spread)) / (0.275 + 1.44 * k_z**0.7)
        needed = load * spread * a / 4 / fy * max(middle, near)
    ratios = {
        "plate": net / t_p,
        "shear": shear,
        "modulus": needed / modulus,
        "slenderness": h / t_w * math.sqrt(fy) / (805 if flange else 282),
        "web": 0.35 * t_p * math.sqrt(fy / 235) / t_w,
        "flange": flange and max(5 * t_w / b_f, (b_f - t_w) / 2 / t_f * math.sqrt(fy) / 155),
        "fixed ends": 2 * (along and not bottom and panel.simple_support),
    }
    return {name: ratio for name, ratio in ratios.items() if ratio > 1 + 1e-9}


@settings(max_examples=25)
@given(
    st.sampled_from(CLASSES[2:]),
    st.sampled_from(["B", "Mi", "Sl", "BIb"]),
    st.sampled_from([("transverse",), ("longitudinal",), ("transverse", "longitudinal")]),
    st.fixed_dictionaries(
        {
            "span_m": st.floats(1.2, 3),
            "web_frame_spacing_m": st.floats(1, 3.4),
            "yield_mpa": st.sampled_from([315, 355, 500]),
            "end_brackets": st.booleans(),
            "simple_support": st.booleans(),
        },
        optional={"frame_span_m": st.just(1.2)},
    ),
)
def test_what_the_optimiser_chooses_passes_checks_written_apart(rule, ice_class, code, framing, keys):
    if keys["end_brackets"]:
        keys.pop("frame_span_m", None)  # so that every frame must pass over its whole span
    found = rule(ice_class, **keys)
    ranges = Ranges(spacing_m=(0.35, 0.5), framing=framing, web_height_mm=Steps(120, 720, 40))
    chosen = lightest(*found.given, {code: ranges})[code]
    area, bottom = found.areas[code], code == "BIb"
    if framing == ("longitudinal",) and keys["simple_support"] and not bottom:
        assert chosen is None
        return
    patch = getattr(found.loads, area.load)
    load = area.area_factor * patch.average_pressure_mpa, 1000 * patch.width_m, 1000 * patch.height_m
    assert not shortfalls(chosen, *load, area.t_addition_mm, bottom)
    assert shortfalls(replace(chosen, thickness_mm=6, frame="FB 100x8"), *load, area.t_addition_mm, bottom)


def test_the_optimiser_meets_the_demands_of_an_overlap(rule):
    found = rule(
        "PC6", hull={"run_m": 45, "entrance_m": 45}, options={"astern": True}, web_frame_spacing_m=2.0
    )
    chosen = lightest(*found.given, {"ABIi": Ranges(spacing_m=(0.35, 0.5))})["ABIi"]
    for code, patch in (("ABIi", found.loads.astern), ("Si", found.loads.non_bow), ("BIi", found.loads.bow)):
        area = rule("PC6").areas[code.removeprefix("A")]
        load = area.area_factor * patch.average_pressure_mpa, 1000 * patch.width_m, 1000 * patch.height_m
        assert not shortfalls(chosen, *load, area.t_addition_mm, False), code
