"""The tables against circular 314-47-1249c. Its figures were cut from its text by program, in its layout."""

import pytest

from icebelt.rules import Grade
from icebelt.rules.rs import tables

SHIPS = (
    *(f"Ice{number} {size} 5 kt" for size in ("to", "over") for number in (1, 2, 3)),
    *(f"Arc{number}" for number in (4, 5, 6, 7)),
)
TERMS = ("b_0", "b_1", "b_2", "b_11", "b_22", "b_12")

TABLE_1_1 = """
    1100    1430    1760    1120    1460    1810    3620    5910   10360   16020
       -       -       -       -       -       -     1.5     2.0     3.7     4.8
    0.65    0.80    1.00    0.65    0.80    1.00       -       -       -       -
    3.66    4.33    4.27   12.05   14.22   13.94    4.55    4.52    4.39    4.23
"""
TABLE_1_2 = """
   0.769   0.747   0.714   1.015   1.020   1.008   0.728   0.754   0.790   0.820
  -4.004  -3.924  -3.373  -5.829  -5.975  -5.679  -3.758  -4.790  -6.170  -7.269
   0.039   0.040   0.040   0.035   0.036   0.037   0.021   0.021   0.020   0.018
   11.17   11.26    9.75   14.57   15.06   13.46   20.50   24.90   32.21   37.65
 -0.0003 -0.0003 -0.0003 -0.0003 -0.0003 -0.0003 -0.0003 -0.0002 -0.0002 -0.0002
 -0.0490 -0.0517 -0.0642 -0.0393 -0.0404 -0.0481  0.0688  0.0917  0.1188  0.1414
"""
TABLE_2 = """
   2.283   2.283   2.146
  -11.88  -11.85  -10.28
   22.14   22.02   17.60
"""
TABLE_3 = """
   0.186   0.171   0.166   0.167   0.155   0.139   0.307   0.302   0.324   0.320
  -3.339  -3.319  -2.377  -3.297  -3.318  -2.607   0.205   0.325   0.294   0.313
  0.0241  0.0227  0.0184  0.0231  0.0216  0.0222  0.0370  0.0375  0.0363   0.037
    17.2    17.6    18.4    17.4    17.9   15.02    2.37    1.78    1.17    1.27
 -0.0003 -0.0003 -0.0002 -0.0003 -0.0003 -0.0003 -0.0002 -0.0003 -0.0002 -0.0003
   0.148   0.159   0.110   0.153   0.165   0.152   0.031   0.030   0.030   0.028
"""


@pytest.mark.parametrize(
    ("table", "printed", "ships", "names"),
    [
        (tables.REFERENCE_LOAD, TABLE_1_1, SHIPS, ("p_ref", "b_H", "b_ref", "l_ref")),
        (tables.PRESSURE_TERMS, TABLE_1_2, SHIPS, TERMS),
        (tables.HEIGHT_TERMS, TABLE_2, ("Ice1", "Ice2", "Ice3"), ("b_0", "b_1", "b_11")),
        (tables.LENGTH_TERMS, TABLE_3, SHIPS, TERMS),
    ],
    ids=["3.10.3.8.1-1", "3.10.3.8.1-2", "3.10.3.8.2", "3.10.3.8.3"],
)
def test_every_cell_is_the_circulars(table, printed, ships, names):
    expected = {
        (ship, name): None if cell == "-" else float(cell)
        for name, line in zip(names, printed.strip().splitlines(), strict=True)
        for ship, cell in zip(ships, line.split(), strict=True)
    }
    assert {(row, name): table.cell(row, name) for row in table.rows for name in table.columns} == expected
    assert table.grade is Grade.CIRCULAR


def test_coatings_save_what_the_circular_says():
    assert [tables.COATINGS.cell("r", name) for name in ("I", "II")] == [0.50, 0.25]


def test_tables_that_the_circular_lacks_do_not_claim_it():
    assert {tables.SLOPING_BOW.grade, tables.BELT.grade, tables.STEEL_FACTORS.grade} == {Grade.TRANSCRIBED}


TRANSCRIBED = """
       Ice1  Ice2  Ice3  Arc4  Arc5  Arc6  Arc7  Arc8  Arc9
a_1    0.36  0.49  0.61  0.79  1.15  1.89  2.95   5.3   7.9
a_2       -     -     -  0.80  1.17  1.92  3.06  5.75  8.95
a_3       -  0.22  0.33  0.50  0.78  1.20  1.84   3.7   5.6
a_4       -  0.50  0.63  0.75  0.87  1.00     -     -     -
C_1    0.38  0.42  0.44  0.49  0.60  0.62  0.64  0.64  0.64
C_2       -     -     -  0.55  0.70  0.73  0.75  0.75  0.75
C_3       -  0.27  0.30  0.34  0.40  0.47  0.50  0.50  0.50
"""


def test_transcribed_factors_stand_under_the_right_class():
    classes, *rows = (line.split() for line in TRANSCRIBED.strip().splitlines())
    expected = {name: tuple(None if cell == "-" else float(cell) for cell in cells) for name, *cells in rows}
    assert tables.SLOPING_BOW.columns == tables.BELT.columns == tuple(classes)
    assert {**tables.SLOPING_BOW.rows, **tables.BELT.rows} == expected
