"""What the commands print."""

from icebelt.plugin.output.terminal.console import console, notes, progress, table, text

__all__ = ["console", "notes", "progress", "table", "text"]
