"""A `Hull` and what can be measured on it: waterlines, flotation and sections."""
