"""Drawings and charts as plain shapes on paper, which SVG, PDF and DXF each write in their own way."""
