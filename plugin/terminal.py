"""A released import path. The code is in `output/terminal`."""

from icebelt.plugin.output.terminal import console, notes, progress, table, text

__all__ = ["console", "notes", "progress", "table", "text"]
