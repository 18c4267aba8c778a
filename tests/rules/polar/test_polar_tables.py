"""Every cell of every table, against its source's figures in its source's layout."""

import pytest

from icebelt.rules import Grade
from icebelt.rules.polar import materials, tables

PC = ("PC1", "PC2", "PC3", "PC4", "PC5", "PC6", "PC7")

# UR I2 Rev.4
TABLE_1 = """
PC1  17.69  68.60  2.01  250  7.46
PC2   9.89  46.80  1.75  210  5.46
PC3   6.06  21.17  1.53  180  4.17
PC4   4.50  13.48  1.42  130  3.15
PC5   3.10   9.00  1.31   70  2.50
PC6   2.40   5.49  1.17   40  2.37
PC7   1.80   4.06  1.11   22  1.81
"""
TABLE_2 = """
PC6  3.43  2.82  0.65
PC7  2.60  2.33  0.65
"""
TABLE_3 = """
transverse_plating        1.8  1    1.2
longitudinal_plating      2.2  1.2  1.5
frames_with_stringers     1.6  1    1.0
frames_without_stringers  1.8  1    1.2
bottom_frames             -    -    1.0
longitudinals             2.0  2.0  1.0
"""
TABLE_4 = """
B    1.00  1.00  1.00  1.00  1.00  1.00  1.00
BIi  0.90  0.85  0.85  0.80  0.80  1.00  1.00
BIl  0.70  0.65  0.65  0.60  0.55  0.55  0.50
BIb  0.55  0.50  0.45  0.40  0.35  0.30  0.25
Mi   0.70  0.65  0.55  0.55  0.50  0.45  0.45
Ml   0.50  0.45  0.40  0.35  0.30  0.25  0.25
Mb   0.30  0.30  0.25  -     -     -     -
Si   0.75  0.70  0.65  0.60  0.50  0.40  0.35
Sl   0.45  0.40  0.35  0.30  0.25  0.25  0.25
Sb   0.35  0.30  0.30  0.25  0.15  -     -
"""
TABLE_5 = """
B    1.00  1.00  1.00  1.00  1.00  1.00  1.00
BIi  0.90  0.85  0.85  0.85  0.85  1.00  1.00
BIl  0.70  0.65  0.65  0.65  0.65  0.65  0.65
BIb  0.55  0.50  0.45  0.45  0.45  0.45  0.45
Mi   0.70  0.65  0.55  0.55  0.55  0.55  0.55
Ml   0.50  0.45  0.40  0.40  0.40  0.40  0.40
Mb   0.30  0.30  0.25  0.25  0.25  0.25  0.25
Si   0.95  0.90  0.80  0.80  0.80  0.80  0.80
Sl   0.55  0.50  0.45  0.45  0.45  0.45  0.45
Sb   0.35  0.30  0.30  0.30  0.30  0.30  0.30
"""
# With protection, then without: PC1-3, PC4-5, PC6-7.
TABLE_6 = """
B,BIi            3.5  2.5  2.0  7.0  5.0  4.0
BIl,Mi,Si        2.5  2.0  2.0  5.0  4.0  3.0
Ml,Sl,BIb,Mb,Sb  2.0  2.0  2.0  4.0  3.0  2.5
"""
TABLE_8 = """
10  B AH  B AH  B AH  B AH  E EH  E EH  B AH
15  B AH  B AH  D DH  B AH  E EH  E EH  D DH
20  D DH  B AH  D DH  B AH  E EH  E EH  D DH
25  D DH  B AH  D DH  B AH  E EH  E EH  D DH
30  D DH  B AH  E EH  D DH  E EH  E EH  E EH
35  D DH  B AH  E EH  D DH  E EH  E EH  E EH
40  D DH  D DH  E EH  D DH  - FH  E EH  E EH
45  E EH  D DH  E EH  D DH  - FH  E EH  E EH
50  E EH  D DH  E EH  D DH  - FH  - FH  E EH
"""
TABLE_8_CLASSES = (
    ("I", "12345"), ("I", "67"), ("II", "12345"), ("II", "67"),
    ("III", "123"), ("III", "45"), ("III", "67"),
)  # fmt: skip
# A transcription of UR S6, by material class.
BELOW = """
15  A AH  A AH  A AH
20  A AH  A AH  B AH
25  A AH  B AH  D DH
30  A AH  D DH  D DH
40  B AH  D DH  E EH
50  D DH  E EH  E EH
"""
# RS circular 314-26-1011c
AZIMUTHING = """
Si  0.90  0.85  0.80  0.75  0.65  0.55  0.50
Sl  0.60  0.55  0.50  0.45  0.40  0.40  0.40
Sb  0.35  0.30  0.30  0.25  0.15  -     -
"""
BELT = """
above_uiwl        1.5  1.5  1.5  1.5  1  1  1
above_uiwl_at_fp  2    2    2    2    2  2  2
below_liwl        1.5  1.5  1.5  1.5  1.5  1.5  1.5
"""


def rows(printed, cell=float):
    lines = (line.split() for line in printed.strip().splitlines())
    return {name: tuple(None if text == "-" else cell(text) for text in cells) for name, *cells in lines}


def additions(first):
    return {
        code: tuple(cells[first + column] for column in (0, 0, 0, 1, 1, 2, 2))
        for codes, cells in rows(TABLE_6).items()
        for code in codes.split(",")
    }


PINNED = (
    (tables.CLASS_FACTORS, rows(TABLE_1), ("CF_C", "CF_F", "CF_D", "CF_DIS", "CF_L"), Grade.RULE),
    (tables.VERTICAL_CLASS_FACTORS, rows(TABLE_2), ("CF_CV", "CF_QV", "CF_PV"), Grade.RULE),
    (tables.PEAK_PRESSURE, rows(TABLE_3), ("c_0", "c_1", "PPF_min"), Grade.RULE),
    (tables.AREA_FACTORS, rows(TABLE_4), PC, Grade.RULE),
    (tables.ICEBREAKER_AREA_FACTORS, rows(TABLE_5), PC, Grade.RULE),
    (tables.PROTECTED_ADDITIONS, additions(0), PC, Grade.RULE),
    (tables.UNPROTECTED_ADDITIONS, additions(3), PC, Grade.RULE),
    (tables.AZIMUTHING_AREA_FACTORS, rows(AZIMUTHING), PC, Grade.CIRCULAR),
    (tables.STEM_FACTORS, rows("c_k 1.55 1.40 1.25 1.02 0.66 0.54 0.54"), PC, Grade.CIRCULAR),
    (tables.STEM_WEBS, rows("h_p - - 1.5 1.3 1.0 0.6 0.6"), PC, Grade.CIRCULAR),
    (tables.BELT_EXTENT, rows(BELT), PC, Grade.UNVERIFIED),
)


@pytest.mark.parametrize(
    ("table", "printed", "columns", "grade"), PINNED, ids=[row[0].name for row in PINNED]
)
def test_every_cell_is_the_sources(table, printed, columns, grade):
    assert (table.rows, table.columns, table.grade) == (printed, columns, grade)


def test_no_numeric_table_is_left_out():
    assert {table.name for table in tables.NUMERIC} == {table.name for table, *_ in PINNED}


def grades(material_class, ice_class, thickness_mm, key):
    lookup = tables.Lookup(ice_class)
    found = (
        materials.material("frames", thickness_mm, ht, True, lookup, material_class) for ht in (False, True)
    )
    return tuple(getattr(steel, key) for steel in found)


def test_every_grade_above_the_line_at_both_ends_of_its_row():
    for up_to, cells in rows(TABLE_8, str).items():
        for index, (material_class, ranks) in enumerate(TABLE_8_CLASSES):
            ends = (float(up_to) - 4.99, float(up_to))
            found = {grades(material_class, f"PC{rank}", t, "grade_above") for rank in ranks for t in ends}
            assert found == {cells[2 * index : 2 * index + 2]}, (up_to, material_class, ranks)


def test_every_grade_below_the_line_at_both_ends_of_its_row():
    above_mm = 3
    for up_to, cells in rows(BELOW, str).items():
        for index, material_class in enumerate(("I", "II", "III")):
            found = {grades(material_class, "PC4", t, "grade_below") for t in (above_mm + 0.01, float(up_to))}
            assert found == {cells[2 * index : 2 * index + 2]}, (up_to, material_class)
        above_mm = float(up_to)


def test_material_classes_and_the_least_grade():
    table = materials.MATERIAL_CLASSES
    assert {row: (cell, table.row_grades.get(row, table.grade)) for row, (cell,) in table.rows.items()} == {
        "B and BIi": ("II", "rule"),
        "stem": ("II", "rule"),
        "other shell": ("I", "rule"),
        "frames": ("I", "rule"),
        "bottom within 0.4 L": ("II", "transcribed"),
        "bilge within 0.4 L": ("III", "unverified"),
        "bilge within 0.6 L": ("II", "unverified"),
        "sheer strake within 0.4 L": ("III", "transcribed"),
        "sheer strake within 0.6 L": ("II", "unverified"),
    }
    assert (materials.LEAST_GRADE.rows, materials.LEAST_GRADE.grade) == ({"shell": ("B/AH",)}, "unverified")
