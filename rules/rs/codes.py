"""The regions of ice strengthening. A code is a stretch of the length followed by a level."""

STRETCHES = {"A": "Forward", "A1": "Intermediate", "B": "Midship", "C": "Aft"}
LEVELS = {"I": "ice belt", "II": "below the belt", "III": "bilge", "IV": "bottom"}

BOW_PARTS = ("AI", "AI-2", "AI-3", "AI-4")
"""Region AI and the intermediate regions that may be parted from it (3.10.3.8.4 and 3.10.3.8.5)."""
AFT_BELT = ("BI", "CI")
"""These have a place on the hull even where the regions' extents are not given."""
BULB = "bulb"
REST = "rest"
"""All the other shell, where the regions' extents are not given."""

AREAS = {
    **{s + level: f"{where}, {what}" for s, where in STRETCHES.items() for level, what in LEVELS.items()},
    **{code: f"Forward, ice belt, part {number}" for number, code in enumerate(BOW_PARTS[1:], 2)},
    BULB: "Bulb",
}
