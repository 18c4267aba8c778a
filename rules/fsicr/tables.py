"""The regulation's tables."""

from __future__ import annotations

from icebelt.rules.figure import Grade
from icebelt.rules.fsicr.clauses import clause
from icebelt.rules.table import Table

CLASSES = ("IA Super", "IA", "IB", "IC")

# ruff: noqa: E501
# fmt: off
ICE = Table("ice", "Height of the ice", "m", clause("Table 4-1 and 3.2.2"), Grade.RULE, CLASSES, {
    "level_ice":   (1.0,  0.8,  0.6,  0.4),
    "load_height": (0.35, 0.30, 0.25, 0.22),
    "brash_ice":   (1.0,  1.0,  0.8,  0.6),
})
LEAST_OUTPUT = Table("least_output", "Least engine output", "kW", clause("3.2, Annex II"), Grade.RULE, CLASSES, {
    "new":      (2800, 1000, 1000, 1000),
    "existing": (2800, 1000, 740,  740),
})
PROPULSION = Table("propulsion", "Propulsion factor", "", clause("Table 3-1"), Grade.RULE, ("1", "2", "3"), {
    "controllable": (2.03, 1.44, 1.18),
    "fixed":        (2.26, 1.60, 1.31),
}, note="By pitch and number of propellers. Electric and hydraulic drives count as controllable pitch.")
OLD_OUTPUT = Table("old_output", "Output of an existing ship", "", clause("Annex II"), Grade.RULE, ("IB", "IC"), {
    "f4_small": (0.22, 0.18),
    "P0_small": (370,  0),
    "f4_large": (0.13, 0.11),
    "P0_large": (3070, 2100),
}, note="A large ship displaces 30 000 t or more.")
SIZE_TERMS = Table("size_terms", "Term of the size factor", "", clause("Table 4-2"), Grade.RULE, ("a", "b"), {
    "bow_small":   (30, 230),
    "bow_large":   (6,  518),
    "other_small": (8,  214),
    "other_large": (2,  286),
}, note="A large ship has k above 12.")
REGION_FACTORS = Table("region_factors", "Region factor", "", clause("Table 4-3"), Grade.RULE, CLASSES, {
    "bow":   (1.0,  1.0,  1.0,  1.0),
    "mid":   (1.0,  0.85, 0.70, 0.50),
    "stern": (0.75, 0.65, 0.45, 0.25),
})
OVERLAP = Table("overlap", "Greatest overlap", "m", clause("4.1.1"), Grade.RULE, CLASSES, {
    "greatest": (6, 6, 5, 5),
})
BELT = Table("belt", "Extent of the ice belt", "m", clause("Table 4-5"), Grade.RULE, CLASSES, {
    "above": (0.60, 0.50, 0.40, 0.40),
    "bow":   (1.20, 0.90, 0.70, 0.70),
    "mid":   (1.20, 0.75, 0.60, 0.60),
    "stern": (1.00, 0.75, 0.60, 0.60),
}, note="Above the UIWL, and in each region below the LIWL.")
FRAMING = Table("framing", "Extent of the ice framing", "m", clause("Table 4-6"), Grade.RULE, CLASSES, {
    "above": (1.2,  1.0, 1.0, 1.0),
    "bow":   (None, 1.6, 1.6, 1.6),
    "mid":   (2.0,  1.3, 1.3, 1.3),
    "stern": (1.6,  1.0, 1.0, 1.0),
}, note="Above the UIWL, and in each region below the LIWL. In the bow of IA Super it reaches the tank top.")
END_FACTORS = Table("end_factors", "Boundary factor of a transverse frame", "", clause("Table 4-7"), Grade.RULE,
    ("m0",), {"top_wing_tanks": (7,), "single_deck": (6,), "continuous": (5.7,), "two_decks": (5,)},
)
BEAM_FACTORS = Table("beam_factors", "Boundary factor of a beam", "", clause("4.4.3"), Grade.RULE,
    ("m",), {"brackets": (13.3,), "no_brackets": (11.0,)}, row_grades={"no_brackets": Grade.TRANSCRIBED},
    note="The regulation gives no figure without brackets; 11.0 is DNV's.",
)
WEB_FRAME_FACTORS = Table("web_frame_factors", "Web frame factors, by A_f/A_w", "", clause("Table 4-8"), Grade.RULE,
    ("0", "0.2", "0.4", "0.6", "0.8", "1.0", "1.2", "1.4", "1.6", "1.8", "2.0"), {
    "alpha": (1.5, 1.23, 1.16, 1.11, 1.09, 1.07, 1.06, 1.05, 1.05, 1.04, 1.04),
    "gamma": (0,   0.44, 0.62, 0.71, 0.76, 0.80, 0.83, 0.85, 0.87, 0.88, 0.89),
}, note="Interpolated; the last column is held.")
RUDDER_SPEED = Table("rudder_speed", "Least speed for the rudder's design", "kn", clause("5"), Grade.RULE, CLASSES, {
    "least": (20, 18, 16, 14),
})
# fmt: on

ALL = (
    ICE, LEAST_OUTPUT, PROPULSION, OLD_OUTPUT, SIZE_TERMS, REGION_FACTORS, OVERLAP, BELT, FRAMING,
    END_FACTORS, BEAM_FACTORS, WEB_FRAME_FACTORS, RUDDER_SPEED,
)  # fmt: skip
