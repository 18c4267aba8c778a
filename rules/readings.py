"""Where the ice rules name a feature of the hull without defining it, every rule set reads it alike."""

PARALLEL_ALPHA_DEG = 0.1
"""The side is parallel where the waterline's angle is no more than this."""

BULB_SHARE_OF_LENGTH = 0.005
"""A bow is bulbous when a bulb stands forward of the stem above it by more than this share of L."""
