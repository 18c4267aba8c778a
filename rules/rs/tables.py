"""The numeric tables of the Register's ice rule."""

from __future__ import annotations

from icebelt.rules.figure import Grade
from icebelt.rules.rs.clauses import clause
from icebelt.rules.steel import STEEL_FACTORS
from icebelt.rules.table import Table

CLASSES = ("Arc9", "Arc8", "Arc7", "Arc6", "Arc5", "Arc4", "Ice3", "Ice2", "Ice1")
SMALL_SHIP_T = 5_000
"""Up to and at this displacement, Ice1 to Ice3 take the first of their two sets of terms."""

SLOPING_BOW = Table(
    "sloping_bow", "Class factor for a sloping bow", "", f"{clause('3.2.1')} and 3.10.3.3.1",
    Grade.TRANSCRIBED, CLASSES[::-1],
    {
        "a_1": (0.36, 0.49, 0.61, 0.79, 1.15, 1.89, 2.95, 5.3, 7.9),
        "C_1": (0.38, 0.42, 0.44, 0.49, 0.60, 0.62, 0.64, 0.64, 0.64),
        "a_2": (None, None, None, 0.80, 1.17, 1.92, 3.06, 5.75, 8.95),
        "C_2": (None, None, None, 0.55, 0.70, 0.73, 0.75, 0.75, 0.75),
    },
    note="a_1 and C_1 serve region A; a_2 and C_2 region A1, which Ice1 to Ice3 do not have.",
)  # fmt: skip

BELT = Table(
    "belt", "Class factor for the belt aft of the bow", "", f"{clause('3.2')} and 3.10.3.3",
    Grade.TRANSCRIBED, CLASSES[::-1],
    {
        "a_3": (None, 0.22, 0.33, 0.50, 0.78, 1.20, 1.84, 3.7, 5.6),
        "C_3": (None, 0.27, 0.30, 0.34, 0.40, 0.47, 0.50, 0.50, 0.50),
        "a_4": (None, 0.50, 0.63, 0.75, 0.87, 1.00, None, None, None),
    },
    note="Ice1 is not strengthened there. Arc7 to Arc9 take the pressure in C from that in A.",
)  # fmt: skip

REFERENCE_LOAD = Table(
    "reference_load", "Reference load on a vertical side", "", clause("3.8.1-1", table=True), Grade.CIRCULAR,
    ("p_ref", "b_H", "b_ref", "l_ref"),
    {
        "Ice1 to 5 kt": (1100, None, 0.65, 3.66),
        "Ice2 to 5 kt": (1430, None, 0.80, 4.33),
        "Ice3 to 5 kt": (1760, None, 1.00, 4.27),
        "Ice1 over 5 kt": (1120, None, 0.65, 12.05),
        "Ice2 over 5 kt": (1460, None, 0.80, 14.22),
        "Ice3 over 5 kt": (1810, None, 1.00, 13.94),
        "Arc4": (3620, 1.5, None, 4.55),
        "Arc5": (5910, 2.0, None, 4.52),
        "Arc6": (10360, 3.7, None, 4.39),
        "Arc7": (16020, 4.8, None, 4.23),
    },
    note="p_ref is in kPa, the others in m. For l_ref the circular cites a Table 3.10.3.8.3-1 that it lacks.",
)  # fmt: skip

_TERMS = ("b_0", "b_1", "b_2", "b_11", "b_22", "b_12")

PRESSURE_TERMS = Table(
    "pressure_terms", "Term of the shape factor v", "", clause("3.8.1-2", table=True), Grade.CIRCULAR, _TERMS,
    {
        "Ice1 to 5 kt": (0.769, -4.004, 0.039, 11.17, -0.0003, -0.0490),
        "Ice2 to 5 kt": (0.747, -3.924, 0.040, 11.26, -0.0003, -0.0517),
        "Ice3 to 5 kt": (0.714, -3.373, 0.040, 9.75, -0.0003, -0.0642),
        "Ice1 over 5 kt": (1.015, -5.829, 0.035, 14.57, -0.0003, -0.0393),
        "Ice2 over 5 kt": (1.020, -5.975, 0.036, 15.06, -0.0003, -0.0404),
        "Ice3 over 5 kt": (1.008, -5.679, 0.037, 13.46, -0.0003, -0.0481),
        "Arc4": (0.728, -3.758, 0.021, 20.50, -0.0003, 0.0688),
        "Arc5": (0.754, -4.790, 0.021, 24.90, -0.0002, 0.0917),
        "Arc6": (0.790, -6.170, 0.020, 32.21, -0.0002, 0.1188),
        "Arc7": (0.820, -7.269, 0.018, 37.65, -0.0002, 0.1414),
    },
)  # fmt: skip

HEIGHT_TERMS = Table(
    "height_terms", "Term of the shape factor u_b", "", clause("3.8.2", table=True), Grade.CIRCULAR,
    ("b_0", "b_1", "b_11"),
    {"Ice1": (2.283, -11.88, 22.14), "Ice2": (2.283, -11.85, 22.02), "Ice3": (2.146, -10.28, 17.60)},
    note="The circular's text cites Table 3.10.3.8.3 for these, which is that of u_l.",
)  # fmt: skip

LENGTH_TERMS = Table(
    "length_terms", "Term of the shape factor u_l", "", clause("3.8.3", table=True), Grade.CIRCULAR, _TERMS,
    {
        "Ice1 to 5 kt": (0.186, -3.339, 0.0241, 17.2, -0.0003, 0.148),
        "Ice2 to 5 kt": (0.171, -3.319, 0.0227, 17.6, -0.0003, 0.159),
        "Ice3 to 5 kt": (0.166, -2.377, 0.0184, 18.4, -0.0002, 0.110),
        "Ice1 over 5 kt": (0.167, -3.297, 0.0231, 17.4, -0.0003, 0.153),
        "Ice2 over 5 kt": (0.155, -3.318, 0.0216, 17.9, -0.0003, 0.165),
        "Ice3 over 5 kt": (0.139, -2.607, 0.0222, 15.02, -0.0003, 0.152),
        "Arc4": (0.307, 0.205, 0.0370, 2.37, -0.0002, 0.031),
        "Arc5": (0.302, 0.325, 0.0375, 1.78, -0.0003, 0.030),
        "Arc6": (0.324, 0.294, 0.0363, 1.17, -0.0002, 0.030),
        "Arc7": (0.320, 0.313, 0.037, 1.27, -0.0003, 0.028),
    },
)  # fmt: skip

COATINGS = Table(
    "coatings", "Share of the wear that a coating saves", "", clause("4.1"), Grade.CIRCULAR,
    ("I", "II"), {"r": (0.50, 0.25)},
)  # fmt: skip

OVERRIDABLE = (SLOPING_BOW, BELT, STEEL_FACTORS)
"""Those that the circular does not print."""


def is_arctic(ice_class: str) -> bool:
    return ice_class.startswith("Arc")


def vertical_row(ice_class: str, displacement_t: float) -> str | None:
    """The ship's row in the tables of 3.10.3.8; None outside their range of class and displacement."""
    if is_arctic(ice_class):
        return ice_class if ice_class in REFERENCE_LOAD.rows else None
    if not 1_000 <= displacement_t <= 200_000:
        return None
    return f"{ice_class} {'to' if displacement_t <= SMALL_SHIP_T else 'over'} 5 kt"
