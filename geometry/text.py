"""A released import path. The code is in `reading/text`."""

from icebelt.geometry.reading.text import decode_text

__all__ = ["decode_text"]
