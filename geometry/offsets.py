"""A released import path. The code is in `reading/offsets`."""

from icebelt.geometry.reading.offsets import Offsets, read_offsets

__all__ = ["Offsets", "read_offsets"]
