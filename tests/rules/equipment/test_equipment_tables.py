"""Every cell of the tables, against their sources' figures."""

from icebelt.rules import Grade
from icebelt.rules.equipment.tables import ADDITIONS, ANCHORS, CHAIN_GRADES

# EN above and up to, anchor in kg, chain in m, and its diameter in each grade. A ? is an unverified row.
PRINTED = """
    50     70    180    220     14   12.5      -
    70     90    240    220     16     14      -
    90    110    300  247.5   17.5     16      -
   110    130    360  247.5     19   17.5      -
   130    150    420    275   20.5   17.5      -
   150    175    480    275     22     19      -
   175    205    570  302.5     24   20.5      -
   205    240    660  302.5     26     22   20.5
   240    280    780    330     28     24     22
   280    320    900  357.5     30     26     24
   320    360   1020  357.5     32     28     24
   360    400   1140    385     34     30     26
   400    450   1290    385     36     32     28
   450    500   1440  412.5     38     34     30
   500    550   1590  412.5     40     36     30  ?
   550    600   1740    440     42     36     32
   600    660   1920    440     44     38     34
   660    720   2100    440     46     40     36
   720    780   2280  467.5     48     42     36
   780    840   2460  467.5     50     44     38
   840    910   2640  467.5     52     46     40
   910    980   2850    495     54     48     42
   980   1060   3060    495     56     50     44
  1060   1140   3300    495     58     50     46
  1140   1220   3540  522.5     60     52     46  ?
  1220   1300   3780  522.5     62     54     48
  1300   1390   4050  522.5     64     56     50
  1390   1480   4320    550     66     58     50
  1480   1570   4590    550     68     60     52
  1570   1670   4890    550     70     62     54
  1670   1790   5250  577.5     73     64     56
  1790   1930   5610  577.5     76     66     58
  1930   2080   6000  577.5     78     68     60
  2080   2230   6450    605     81     70     62
  2230   2380   6900    605     84     73     64
  2380   2530   7350    605     87     76     66
  2530   2700   7800  632.5     90     78     68
  2700   2870   8300  632.5     92     81     70
  2870   3040   8700  632.5     95     84     73
  3040   3210   9300    660     97     84     76
  3210   3400   9900    660    100     87     78
"""


def test_every_anchor_and_chain():
    lines = [line.split() for line in PRINTED.strip().splitlines()]
    rows = {"-".join(line[:2]): tuple(None if c == "-" else float(c) for c in line[2:7]) for line in lines}
    assert ANCHORS.columns == ("anchor_kg", "chain_total_m", "grade_1_mm", "grade_2_mm", "grade_3_mm")
    assert ANCHORS.rows == rows
    assert ANCHORS.row_grades == {"-".join(line[:2]): Grade.UNVERIFIED for line in lines if line[7:]}


def test_chain_grades_and_additions():
    assert CHAIN_GRADES.rows == {"grade 1": (1,), "grade 2": (1.4,), "grade 3": (2,)}
    assert ADDITIONS.rows == {"fitting": (2, 1), "pedestal": (2, None)}
