"""Print to a stream whose code page lacks a sign, as a redirected one does on Windows, without losing it."""

from __future__ import annotations

import codecs
import io
import re
import sys
import unicodedata

_HANDLER = "icebelt.spell"
_SUPERSCRIPTS = re.compile("[⁺⁻⁰¹²³⁴-⁹]+")
_SIGNS = {
    "−": "-", "–": "-", "—": "-", "′": "'", "″": '"', "≥": ">=", "≤": "<=", "≈": "~", "≠": "!=", "±": "+/-",
    "×": "x", "·": "*", "√": "sqrt", "°": " deg", "→": "->", "•": "*", "■": "#", "λ": "lambda",
    "‘": "'", "’": "'", "“": '"', "”": '"', "\ufffd": "?",
}  # fmt: skip


def spell_what_is_missing() -> None:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors=_HANDLER)


def as_printed(text: str) -> str:
    """As it will reach stdout, so that a table can be laid out around it."""
    encoding = getattr(sys.stdout, "encoding", None) or "utf-8"
    return text.encode(encoding, _HANDLER).decode(encoding)


def _spelt(sign: str) -> str:
    if sign in _SIGNS:
        return _SIGNS[sign]
    if greek := re.fullmatch(r"GREEK (SMALL|CAPITAL) LETTER (\w+)", unicodedata.name(sign, "")):
        return greek[2].lower() if greek[1] == "SMALL" else greek[2].title()
    plain = unicodedata.normalize("NFKC", sign)
    return (plain if plain.isascii() else sign).encode("ascii", "backslashreplace").decode()


def _handle(error: UnicodeError) -> tuple[str, int]:
    if not isinstance(error, UnicodeEncodeError):
        raise error
    missing = error.object[error.start : error.end]
    raised = _SUPERSCRIPTS.sub(lambda match: f"^{unicodedata.normalize('NFKC', match[0])}", missing)
    return "".join(map(_spelt, raised)), error.end


codecs.register_error(_HANDLER, _handle)
