"""What in a raw model is the hull: its body, unit, axes, bow, baseline, skin and openings."""
