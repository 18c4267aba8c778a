"""A hull and a rule set joined, as plain data that knows no output."""
