"""Offsets against closed-form volumes and angles, and as people really save them."""

import io

import numpy as np
import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from icebelt.geometry.errors import HullError
from icebelt.geometry.primitives.rays import Y, cast
from icebelt.geometry.reading.offsets import read_offsets

L, B, T = 100.0, 10.0, 6.25
STATIONS, WATERLINES = np.linspace(0, L, 21), np.linspace(0, T, 11)
WIGLEY_M3 = 4 / 9 * L * B * T


def wigley(x, z):
    return B / 2 * (1 - (2 * x / L - 1) ** 2) * (1 - (z / T - 1) ** 2)


def text(rows, separator=","):
    return "\n".join(separator.join(c if isinstance(c, str) else f"{c:.6f}" for c in row) for row in rows)


def read(rows):
    return read_offsets(text(rows).encode(), ".csv")


def volume(offsets, across=1):
    """Of both sides, as the flux of (0, y, 0): an open deck adds nothing, and wrong winding subtracts."""
    a, b, c = offsets.vertices[offsets.triangles].transpose(1, 0, 2)
    return float((np.cross(b - a, c - a)[:, across] * (a + b + c)[:, across] / 3).sum())


def half_breadth(offsets, x, z):
    points = np.column_stack(np.broadcast_arrays(np.atleast_1d(x), 0.0, z))
    return cast(offsets.vertices, offsets.triangles, points, Y).span(len(points))[1]


def by_section(sections):
    return [(x, y, z) for x, points in sections.items() for y, z in points]


POINTS = [(x, wigley(x, z), z) for x in STATIONS for z in WATERLINES]
TABLE = [["x", *WATERLINES], *([x, *wigley(x, WATERLINES)] for x in STATIONS)]


def shipx(points=POINTS):
    lines = ["Wigley", "", "", "", "100.0"]
    for number, x in enumerate(STATIONS, start=1):
        own = [f"{y:.6f}  {z:.6f}" for at, y, z in points[::-1] if at == x]
        lines += [str(number), f"{x}", str(len(own)), *own]
    return "\r\n".join(lines)


def workbook(**sheets):
    book = openpyxl.Workbook()
    for name, rows in sheets.items():
        page = book.create_sheet(name)
        for row in rows:
            page.append(list(row))
    book.save(data := io.BytesIO())
    return data.getvalue()


FORMS = {
    "points": (text(POINTS).encode(), ".xyz"),
    "points from the deck down": (text(POINTS[::-1], " ").encode(), ".txt"),
    "points by waterline": (text(sorted(POINTS, key=lambda p: p[2]), "\t").encode(), ".tsv"),
    "points to starboard": (text((x, -y, z) for x, y, z in POINTS).encode(), ".csv"),
    "both sides": (text(p for x, y, z in POINTS for p in ((x, y, z), (x, -y, z))).encode(), ".csv"),
    "z down": (text((x, y, -z) for x, y, z in POINTS).encode(), ".csv"),
    "numbered sections": (text((p[0] / 5, *p) for p in POINTS).encode(), ".csv"),
    "named columns": (text([("Z", "X", "Y"), *((z, x, y) for x, y, z in POINTS)]).encode(), ".csv"),
    "spaces and decimal commas": (text(POINTS, " ").replace(".", ",").encode(), ".dat"),
    "table": (text(TABLE).encode(), ".csv"),
    "table turned": (text(zip(*TABLE, strict=True)).encode(), ".csv"),
    "table with station numbers": (
        text([("Station", *TABLE[0]), *((str(n), *row) for n, row in enumerate(TABLE[1:]))]).encode(),
        ".csv",
    ),
    "German Excel": (
        ("Aufmaße;;\r\n;;\r\n" + text(TABLE, ";").replace(".", ",").replace("\n", ";\r\n")).encode("cp1252"),
        ".CSV",
    ),
    "Unicode text": (text(TABLE, "\t").encode("utf-16"), ".txt"),
    "workbook": (workbook(Notes=[["Lpp", 100]], Offsets=[["Wigley"], [], *TABLE]), ".xlsx"),
    "ShipX": (shipx().encode(), ".mgf"),
}


@pytest.mark.parametrize("form", FORMS)
def test_wigley_volume_in_every_form(form):
    assert volume(read_offsets(*FORMS[form])) == pytest.approx(WIGLEY_M3, rel=3e-4)


def test_wigley_waterline_angle_between_stations():
    x = np.array([2.0, 7.0, 13.5, 31.0])
    offsets = read(TABLE)
    slope = half_breadth(offsets, x + 0.5, 5.3) - half_breadth(offsets, x - 0.5, 5.3)
    exact = wigley(x + 0.5, 5.3) - wigley(x - 0.5, 5.3)
    assert np.degrees(np.arctan(slope)) == pytest.approx(np.degrees(np.arctan(exact)), abs=0.05)


def box(b, keel=0.0, top=6.0):
    return [(b, keel), (b, top)]


@pytest.mark.parametrize(
    ("sections", "exact"),
    [
        ({0: box(5), 60: box(5)}, 60 * 10 * 6),
        ({0: box(5), 50: box(5), 60: box(0)}, 55 * 10 * 6),
        ({0: box(5, 4), 10: box(5), 60: box(5)}, 10 * (60 * 6 - 10 * 4 / 2)),
        ({x: box(min(5, (60 - x) / 4)) for x in range(0, 61, 5)}, 50 * 10 * 6),
        ({0: [(0, 0), (5, 1), (5, 6)], 60: [(0, 0), (5, 3), (5, 6)]}, 60 * (60 - 5 * 2)),
        (dict.fromkeys((0, 60), ((0, 2), (2, 2), (2, 0), (5, 0), (5, 6))), 60 * (60 - 8)),
        (dict.fromkeys((0, 60), ((0, 6.2), (5, 6), (5, 0), (0, 0), (0, 6.2))), 60 * 10 * 6),
        ({0: box(5), 30: box(5), 60: box(5, top=9)}, 10 * (60 * 6 + 30 * 3 / 2)),
    ],
    ids=["box", "wedge", "rake", "wedge among many", "rising chine", "tunnel", "closed deck", "sheer"],
)
def test_flat_sided_hulls_keep_their_corners(sections, exact):
    assert volume(read([("x", "y", "z"), *by_section(sections)])) == pytest.approx(exact, rel=1e-6)


def test_only_the_centreline_and_the_deck_edge_are_open():
    offsets = read(by_section({0: box(4, 2), 20: box(5), 50: box(5), 60: box(1)}))
    edges = {tuple(edge) for edge in offsets.triangles[:, [0, 1, 1, 2, 2, 0]].reshape(-1, 2).tolist()}
    assert len(edges) == 3 * len(offsets.triangles)
    ends = offsets.vertices[[edge for edge in edges if edge[::-1] not in edges]]
    assert ((ends[..., 1] == 0).all(axis=1) | np.isclose(ends[..., 2], 6).all(axis=1)).all()


def test_length_along_another_axis_stays_there():
    offsets = read((y, z, x) for x, y, z in POINTS)
    assert np.ptp(offsets.vertices, axis=0) == pytest.approx([B / 2, T, L])
    assert volume(offsets, across=0) == pytest.approx(WIGLEY_M3, rel=3e-4)


def test_blanks_under_a_raked_stem_find_the_stem_between_waterlines():
    def wedge(x, z):
        return np.minimum(5, (83 + 2.5 * z - x) / 4)

    levels = np.arange(9.0)
    rows = [[x, *(y if y > 0 else "" for y in wedge(x, levels))] for x in np.arange(0, 101, 5.0)]
    vertices = read([["x", *levels], *rows]).vertices
    stem = vertices[(vertices[:, 1] == 0) & (vertices[:, 0] >= 85) & (vertices[:, 0] <= 95)]
    assert stem[:, 2] == pytest.approx((stem[:, 0] - 83) / 2.5, abs=0.02)


def test_a_bulb_stands_clear_of_the_stem_above_it():
    def stem(z):
        return np.interp(z, [0, 3, 7, 12], [94, 99, 91, 98])

    levels, stations = np.arange(0, 12.1, 0.5), [*range(0, 90, 5), 90, 92.5, 95, 97.5]
    rows = [[x, *(min(6, y) if y > 0 else "" for y in (stem(levels) - x) / 3)] for x in stations]
    offsets = read([["x", *levels], *rows])
    x = np.arange(85.05, 100, 0.1)
    for z in (1.5, 5.2, 7.1, 9.3):
        assert x[half_breadth(offsets, x, z) > 0].max() == pytest.approx(stem(z), abs=0.4)


def test_a_waterline_left_blank_is_passed_over():
    rows = [TABLE[0], *([*row[:6], "", *row[7:]] for row in TABLE[1:])]
    assert volume(read(rows)) == pytest.approx(WIGLEY_M3, rel=5e-4)


def test_a_blank_inside_the_hull_is_bridged_and_reported():
    rows = [list(row) for row in TABLE]
    rows[8][6] = ""
    offsets = read(rows)
    assert volume(offsets) == pytest.approx(WIGLEY_M3, rel=5e-4)
    assert "x = 35, z = 3.125" in offsets.notes[0]


@pytest.mark.parametrize(
    ("top", "unit"),
    [
        ([("x", "y", "z")], None),
        ([("100 m ferry",), ("x", "y", "z")], None),
        ([("Offsets in mm",)], "mm"),
        ([("x_m", "y_m", "z_m")], "m"),
        ([("x", "y", "z"), ("ft", "ft", "ft")], "ft"),
    ],
)
def test_unit_is_taken_only_where_stated(top, unit):
    assert read([*top, *POINTS]).unit == unit


def test_columns_in_different_units_are_brought_to_one():
    offsets = read([("x (m)", "y (mm)", "z (mm)"), *((x, 1e3 * y, 1e3 * z) for x, y, z in POINTS)])
    assert (offsets.unit, volume(offsets)) == ("m", pytest.approx(WIGLEY_M3, rel=3e-4))


def changed(rows, row, column, cell):
    rows = [list(each) for each in rows]
    rows[row][column] = cell
    return text(rows).encode()


@pytest.mark.parametrize(
    ("data", "suffix", "cause"),
    [
        (b"a shopping list", ".txt", "no rows of numbers"),
        (changed(TABLE, 4, 3, "1.2.3"), ".csv", "Line 5 has '1.2.3'"),
        (changed(TABLE, 4, 3, "nan"), ".csv", "Line 5 has 'nan'"),
        (changed(TABLE, 4, 3, "1e400"), ".csv", "Line 5 has inf"),
        (changed(TABLE, 0, 1, "#REF!"), ".csv", "Line 1 has '#REF!'"),
        (changed(TABLE, 4, 3, -1), ".csv", "not negative"),
        (changed(TABLE, 4, 3, "1,5"), ".csv", "no heading"),
        (changed(TABLE, 4, 0, 20), ".csv", "more than one station or waterline at 20"),
        (changed(POINTS, 40, 1, ""), ".csv", "Line 41 has nothing where y"),
        (changed(POINTS, 40, 0, 15.5), ".csv", "15.5 has only one point"),
        (
            text([("Station", *WATERLINES), *((r[0] / 5, *r[1:]) for r in TABLE[1:])]).encode(),
            ".csv",
            "numbers",
        ),
        (text([("x", *(f"WL {n}" for n in range(11))), *TABLE[1:]]).encode(), ".csv", "numbered"),
        (b"x;y;z\n0;1,250;0\n0;1,250;900\n9000;1,250;0\n9000;1,250;900", ".csv", "decimals or thousands"),
        (text(np.random.default_rng(1).random((300, 3))).encode(), ".xyz", "do not lie in sections"),
        (shipx().encode()[:-40], ".mgf", "cut short"),
        (shipx().split("\r\n12\r\n")[0].encode(), ".mgf", "cut short"),
        (FORMS["workbook"][0][:900], ".xlsx", "damaged"),
        (workbook(Old=TABLE, New=TABLE), ".xlsx", "'Old' and 'New'"),
        (workbook(Lines=[*TABLE, [105, "=B2"]]), ".xlsx", "no stored result"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_refusal_names_the_cause(data, suffix, cause):
    with pytest.raises(HullError, match=cause):
        read_offsets(data, suffix)


@settings(derandomize=True, max_examples=150, deadline=None)
@given(
    st.lists(st.lists(st.sampled_from([0, 0, 1, 2, 5, 40, -1, "", "x", "y", "z"]), max_size=5), max_size=9)
)
def test_any_cells_give_a_surface_or_a_refusal(rows):
    try:
        offsets = read(rows)
    except HullError:
        return
    assert len(offsets.triangles) and np.isfinite(offsets.vertices).all()
