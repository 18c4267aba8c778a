"""What only a whole set of offsets can tell, and the forms that people have, against closed forms."""

import io

import numpy as np
import openpyxl
import pytest

from icebelt.geometry import HullError, load_hull
from icebelt.geometry.reading import offsets

X, Z = np.linspace(0, 100, 21), np.array([0, 2, 4, 6, 8.0])
AT_5_M = 2 * 8 * 100 * 3 / 4 * 5
"""The volume of the wall-sided hull of `breadth` at 5 m: ∫ (1 − ξ³) dξ is 3/4."""


def breadth(x):
    return 8 * (1 - (x / 100) ** 3)


def text(rows, separator=","):
    return "\n".join(separator.join(c if isinstance(c, str) else f"{c:.6g}" for c in row) for row in rows)


def by_section(section, stations=X):
    return text([("x", "y", "z"), *((x, y, z) for x in stations for y, z in section(x))])


def wall(x):
    return [(0, 0), *((breadth(x), z) for z in Z)]


def with_bulwark(x):
    y = breadth(x)
    over = [(y, 9.1), (y - 0.2, 9.1), (y - 0.2, 8), (0, 8.3)] if y > 1 and not 30 < x < 60 else []
    return [(min(0.15, y), 0), *wall(x)[1:], *over]


def table(corner, stations, waterlines, cell=lambda y: y):
    rows = ([label, *[cell(breadth(x))] * len(Z)] for label, x in zip(stations, X, strict=True))
    return [[corner, *waterlines], *rows]


def freeship(rake=0.0):
    head = [len(Z), len(X), 1, 1, 1, 1, 0, "100,0", "16,0", "5,0"]
    rows = [Z, 0 * Z, *([x, *[breadth(x)] * len(Z), 10, breadth(x), 0] for x in X), 100 + rake * Z]
    return "".join(f"{value} // a name\n" for value in head) + text(rows, "   ").replace(".", ",")


@pytest.fixture
def load(tmp_path):
    def load(content, suffix=".csv", **given):
        path = tmp_path / f"hull{suffix}"
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return load_hull(path, **{"bow": "+x"} | given)

    return load


NUMBERED = table("Station", range(21), [f"WL {n}" for n in range(5)])
FORMS = {
    "half sidings, bulwarks and decks": (by_section(with_bulwark), {}),
    "from the flat's edge to the deck's centreline": (by_section(lambda x: [*wall(x)[1:], (0, 8)]), {}),
    "every other section downwards": (by_section(lambda x: wall(x)[:: 1 if x % 10 else -1]), {}),
    "rounding noise in x": (text((x + 2e-10 * z, y, z) for x in X for y, z in wall(x)), {}),
    "long headings": (by_section(wall).replace("x,y,z", "station_x,half_breadth_y,waterline_z"), {}),
    "FREE!ship": (freeship(), {"bow": None}),
    "numbers and spacings": (text(NUMBERED), {"station_spacing_m": 5, "waterline_spacing_m": 2}),
    "numbers and a length": (text(NUMBERED), {"lpp_m": 100, "waterline_spacing_m": 2}),
    "units in cells": (
        text(table("x", [f"{x} m" for x in X], [f"{z} m" for z in Z], lambda y: f"{1000 * y:.0f} mm")),
        {},
    ),
    "a row of totals": (text([*table("x", X, Z), ["Total", *[breadth(X).sum()] * len(Z)]]), {}),
}


@pytest.mark.parametrize("form", FORMS)
def test_the_same_hull_in_every_form(form, load):
    content, given = FORMS[form]
    assert load(content, **given).waterline(5).volume_m3 == pytest.approx(AT_5_M, rel=1e-3)


def test_numbers_without_a_spacing_are_refused_with_the_flag(load):
    with pytest.raises(HullError, match="--station-spacing or --lpp"):
        load(text(NUMBERED))
    with pytest.raises(HullError, match="--waterline-spacing"):
        load(text(NUMBERED), lpp_m=100)
    with pytest.raises(HullError, match="Leave out"):
        load(text(table("x", X, Z)), lpp_m=100)


def test_a_sheet_is_picked_by_name(load):
    book = openpyxl.Workbook()
    for name, scale in (("Narrow", 0.5), ("As built", 1)):
        page = book.create_sheet(name)
        for row in table("x", X, Z, lambda y, scale=scale: scale * y):
            page.append(row)
    book.save(data := io.BytesIO())
    with pytest.raises(HullError, match="Pick one with --sheet"):
        load(data.getvalue(), ".xlsx")
    assert load(data.getvalue(), ".xlsx", sheet="As built").waterline(5).volume_m3 == pytest.approx(
        AT_5_M, rel=1e-3
    )


def test_zero_is_the_baseline_though_no_waterline_is_there(load):
    hull = load(text(table("x", X, [1.5, 3, 6, 9, 12])))
    assert hull.placement.baseline == 0
    assert hull.waterline(5).volume_m3 == pytest.approx(AT_5_M, rel=0.02)
    assert any("bottom" in warning for warning in hull.warnings)


def test_tumblehome_does_not_turn_a_table_over(load):
    widths = np.array([0.5, 0.9, 1, 0.8, 0.45])
    hull = load(text([["x", *Z], *([x, *breadth(x) * widths] for x in X)]))
    assert hull.placement.up == "+z"


def test_a_boss_under_a_counter_is_no_deck(load):
    """The section at x = 5 is a boss of 1 m², apart from the counter. The one before it is dry at 5 m."""
    ends = {0: [(0, 6), (8, 6), (8, 8)], 5: [(0, 1), (0.5, 1), (0.5, 2), (0, 2), (0, 4), (8, 4), (8, 8)]}
    hull = load(by_section(lambda x: ends.get(x) or wall(x)))
    forward = AT_5_M - 2 * 8 * 10 * 5
    assert forward + 5 * 17 < hull.waterline(5).volume_m3 < forward + 5 * 80 + 5 * 17


@pytest.mark.parametrize("draught", [2.9, 5])
def test_a_tunnel_in_the_end_section(draught, load):
    def section(x):
        return [(0, 3), (3, 3), (3, 0), *wall(x)[1:]] if x <= 20 else wall(x)

    volume = load(by_section(section)).waterline(draught).volume_m3
    tunnel = 2 * 3 * min(draught, 3)
    assert 20 * tunnel <= AT_5_M / 5 * draught - volume <= 25 * tunnel


def test_a_straight_stem_between_the_last_two_stations(load):
    rake = 1 / np.tan(np.radians(19))

    def section(x):
        keel = max(0, 6 - (100 - x) / rake)
        heights = np.linspace(keel, 9, 8)
        return [(0, keel), *((min(8, 0.5 * (100 + rake * (z - 6) - x)), z) for z in heights[int(keel > 0) :])]

    assert load(by_section(section)).waterline(6).stem_angle_deg == pytest.approx(19, abs=0.5)


def test_a_contour_gives_the_stem(load):
    waterline = load(freeship(rake=0.5), ".txt").waterline(5)
    assert waterline.length_m == pytest.approx(102.5, abs=0.01)
    assert waterline.stem_angle_deg == pytest.approx(np.degrees(np.arctan(2)), abs=0.2)


@pytest.mark.parametrize(
    ("spoilt", "cause"),
    [
        (lambda x: abs(x - 50) < 1e-6, "station at x = 50: it misses the offset"),
        (
            lambda x: (abs(x - 50) < 20) & (abs(x / 5 - np.round(x / 5)) > 1e-6),
            "Between the stations at x = ",
        ),
    ],
)
def test_a_surface_that_leaves_its_offsets_is_refused(spoilt, cause, load, monkeypatch):
    triangulated = offsets.triangulated

    def dented(grid):
        mesh = triangulated(grid)
        mesh.vertices[spoilt(mesh.vertices[:, 0]), 1] *= 0.7
        return mesh

    monkeypatch.setattr(offsets, "triangulated", dented)
    with pytest.raises(HullError, match=cause):
        load(by_section(wall))


@pytest.mark.parametrize(
    ("suffix", "program"),
    [
        (".fbm", "FREE!ship"),
        (".msd", "Maxsurf"),
        (".gf", "GHS"),
        (".gdf", "WAMIT"),
        (".3docx", "OCX"),
        (".FCStd", "FreeCAD"),
    ],
)
def test_a_known_format_that_is_not_read_is_named(suffix, program, load):
    with pytest.raises(HullError, match=f"{program}.*(STEP|IGES|CSV)"):
        load("anything", suffix)
