"""Further calculations on the same hull: equipment, flooded holds and grillages."""
