"""How the Finnish-Swedish rule is cited."""

RULE_BOOK = "Finnish-Swedish Ice Class Regulations 2021 (TRAFICOM/68863/03.04.01.00/2021)"


def clause(number: str) -> str:
    return f"FSICR {number}"
