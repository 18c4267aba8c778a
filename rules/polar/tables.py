"""The numeric tables of the Polar Class rule, and the user's values in their place."""

from __future__ import annotations

from icebelt.rules.figure import Figure, Grade, RuleInputError
from icebelt.rules.lookup import ClassLookup
from icebelt.rules.polar.clauses import clause, rs_clause
from icebelt.rules.table import Table, TableOverrides

CLASSES = ("PC1", "PC2", "PC3", "PC4", "PC5", "PC6", "PC7")

CLASS_FACTORS = Table(
    "class_factors", "Class factor", "", clause("3.2-1", table=True), Grade.RULE,
    ("CF_C", "CF_F", "CF_D", "CF_DIS", "CF_L"),
    {
        "PC1": (17.69, 68.60, 2.01, 250, 7.46),
        "PC2": (9.89, 46.80, 1.75, 210, 5.46),
        "PC3": (6.06, 21.17, 1.53, 180, 4.17),
        "PC4": (4.50, 13.48, 1.42, 130, 3.15),
        "PC5": (3.10, 9.00, 1.31, 70, 2.50),
        "PC6": (2.40, 5.49, 1.17, 40, 2.37),
        "PC7": (1.80, 4.06, 1.11, 22, 1.81),
    },
)  # fmt: skip

VERTICAL_CLASS_FACTORS = Table(
    "vertical_class_factors", "Class factor for a vertical or bulbous bow", "",
    clause("3.2-2", table=True), Grade.RULE,
    ("CF_CV", "CF_QV", "CF_PV"),
    {"PC6": (3.43, 2.82, 0.65), "PC7": (2.60, 2.33, 0.65)},
)  # fmt: skip

BELT_EXTENT = Table(
    "belt_extent", "Extent of the ice belt", "m", clause("2.1"), Grade.UNVERIFIED, CLASSES,
    {
        "above_uiwl": (1.5, 1.5, 1.5, 1.5, 1.0, 1.0, 1.0),
        "above_uiwl_at_fp": (2.0,) * 7,
        "below_liwl": (1.5,) * 7,
    },
)  # fmt: skip

PEAK_PRESSURE = Table(
    "peak_pressure", "Term of the peak pressure factor", "", clause("3.4.2", table=True), Grade.RULE,
    ("c_0", "c_1", "PPF_min"),
    {
        "transverse_plating": (1.8, 1.0, 1.2),
        "longitudinal_plating": (2.2, 1.2, 1.5),
        "frames_with_stringers": (1.6, 1.0, 1.0),
        "frames_without_stringers": (1.8, 1.0, 1.2),
        "bottom_frames": (None, None, 1.0),
        "longitudinals": (2.0, 2.0, 1.0),
    },
    note="The row for longitudinals also serves load-carrying stringers and web frames.",
)  # fmt: skip

AREA_FACTORS = Table(
    "area_factors", "Hull area factor", "", clause("3.5-1", table=True), Grade.RULE, CLASSES,
    {
        "B": (1.00, 1.00, 1.00, 1.00, 1.00, 1.00, 1.00),
        "BIi": (0.90, 0.85, 0.85, 0.80, 0.80, 1.00, 1.00),
        "BIl": (0.70, 0.65, 0.65, 0.60, 0.55, 0.55, 0.50),
        "BIb": (0.55, 0.50, 0.45, 0.40, 0.35, 0.30, 0.25),
        "Mi": (0.70, 0.65, 0.55, 0.55, 0.50, 0.45, 0.45),
        "Ml": (0.50, 0.45, 0.40, 0.35, 0.30, 0.25, 0.25),
        "Mb": (0.30, 0.30, 0.25, None, None, None, None),
        "Si": (0.75, 0.70, 0.65, 0.60, 0.50, 0.40, 0.35),
        "Sl": (0.45, 0.40, 0.35, 0.30, 0.25, 0.25, 0.25),
        "Sb": (0.35, 0.30, 0.30, 0.25, 0.15, None, None),
    },
    note="A dash is no ice strengthening.",
)  # fmt: skip

AZIMUTHING_AREA_FACTORS = Table(
    "azimuthing_area_factors", "Hull area factor with azimuthing propulsion", "",
    clause("3.5-2", table=True), Grade.CIRCULAR, CLASSES,
    {
        "Si": (0.90, 0.85, 0.80, 0.75, 0.65, 0.55, 0.50),
        "Sl": (0.60, 0.55, 0.50, 0.45, 0.40, 0.40, 0.40),
        "Sb": (0.35, 0.30, 0.30, 0.25, 0.15, None, None),
    },
    note="The Register's own: UR I2 leaves these factors to the society. The caption, lost from the scan, "
    "is unverified.",
)  # fmt: skip

ICEBREAKER_AREA_FACTORS = Table(
    "icebreaker_area_factors", "Hull area factor of an icebreaker", "",
    clause("3.5-3", table=True), Grade.RULE, CLASSES,
    {
        "B": (1.00, 1.00, 1.00, 1.00, 1.00, 1.00, 1.00),
        "BIi": (0.90, 0.85, 0.85, 0.85, 0.85, 1.00, 1.00),
        "BIl": (0.70, 0.65, 0.65, 0.65, 0.65, 0.65, 0.65),
        "BIb": (0.55, 0.50, 0.45, 0.45, 0.45, 0.45, 0.45),
        "Mi": (0.70, 0.65, 0.55, 0.55, 0.55, 0.55, 0.55),
        "Ml": (0.50, 0.45, 0.40, 0.40, 0.40, 0.40, 0.40),
        "Mb": (0.30, 0.30, 0.25, 0.25, 0.25, 0.25, 0.25),
        "Si": (0.95, 0.90, 0.80, 0.80, 0.80, 0.80, 0.80),
        "Sl": (0.55, 0.50, 0.45, 0.45, 0.45, 0.45, 0.45),
        "Sb": (0.35, 0.30, 0.30, 0.30, 0.30, 0.30, 0.30),
    },
)  # fmt: skip


def _additions(name: str, title: str, *groups: tuple[float, float, float]) -> Table:
    """The rule groups the areas in three, and the classes as PC1–3, PC4–5 and PC6–7."""
    members = (("B", "BIi"), ("BIl", "Mi", "Si"), ("Ml", "Sl", "BIb", "Mb", "Sb"))
    cells = {
        code: (high, high, high, middle, middle, low, low)
        for codes, (high, middle, low) in zip(members, groups, strict=True)
        for code in codes
    }
    rows = {code: cells[code] for code in AREA_FACTORS.rows}
    return Table(name, title, "mm", clause("11.2", table=True), Grade.RULE, CLASSES, rows)


PROTECTED_ADDITIONS = _additions(
    "protected_additions", "Corrosion and abrasion addition, with protection",
    (3.5, 2.5, 2.0), (2.5, 2.0, 2.0), (2.0, 2.0, 2.0),
)  # fmt: skip
UNPROTECTED_ADDITIONS = _additions(
    "unprotected_additions", "Corrosion and abrasion addition, without protection",
    (7.0, 5.0, 4.0), (5.0, 4.0, 3.0), (4.0, 3.0, 2.5),
)  # fmt: skip

STEM_FACTORS = Table(
    "stem_factors", "Stem area coefficient", "", rs_clause("14.7"), Grade.CIRCULAR, CLASSES,
    {"c_k": (1.55, 1.40, 1.25, 1.02, 0.66, 0.54, 0.54)},
)  # fmt: skip

STEM_WEBS = Table(
    "stem_webs", "Depth of the stem's centre-line web", "m", rs_clause("14.3"), Grade.CIRCULAR, CLASSES,
    {"h_p": (None, None, 1.5, 1.3, 1.0, 0.6, 0.6)},
    note="The table gives no depth for PC1 and PC2.",
)  # fmt: skip

NUMERIC = tuple(table for table in list(globals().values()) if isinstance(table, Table))


class Lookup(ClassLookup):
    def __init__(self, ice_class: str, overrides: TableOverrides | None = None) -> None:
        if ice_class not in CLASSES:
            raise RuleInputError(f"'{ice_class}' is not a Polar Class. Use one of: {', '.join(CLASSES)}.")
        super().__init__(ice_class, overrides)

    def class_factor(self, name: str) -> Figure:
        table = CLASS_FACTORS if name in CLASS_FACTORS.columns else VERTICAL_CLASS_FACTORS
        return self.figure(table, self.ice_class, name, name)
