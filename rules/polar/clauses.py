"""How the Polar Class rule is cited."""

RULE_BOOK = "Polar Class: IACS UR I2 (Rev.4, 2019), with RS Rules Part XVII, 1.2 (2017)"

_TABLES = {"3.2-1": 1, "3.2-2": 2, "3.4.2": 3, "3.5-1": 4, "3.5-3": 5, "11.2": 6, "12.2": 7, "12.4": 8}
_PARAGRAPHS = {
    "3.1.5": "3.1 (v)", "3.1.6": "3.1 (vi)", "3.1.7": "3.1 (vii)", "3.1.8": "3.1 (viii)",
    "3.2.1.1": "3.2.1 (iii)", "3.2.1.2": "3.2.1 (iv)", "3.4.1": "3.4 (i)",
}  # fmt: skip


def clause(number: str, table: bool = False, unified: str | None = None) -> str:
    """RS clause 1.2.n is IACS UR I2.n, but the books number their tables and paragraphs differently."""
    if table:
        return f"RS Table 1.2.{number}" + (f" / I2 Table {_TABLES[number]}" if number in _TABLES else "")
    return f"RS 1.2.{number} / I2.{unified or _PARAGRAPHS.get(number, number)}"


def rs_clause(number: str) -> str:
    """A clause that the Register adds to the unified requirement."""
    return f"RS 1.2.{number}"
