"""Text as editors, Windows and spreadsheets save it."""

from __future__ import annotations

import codecs
import re

from icebelt.geometry.errors import HullError

__all__ = ["decode_text"]

# UTF-32 LE begins with the mark of UTF-16 LE, so it is tried first.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)
# Windows' own code pages, commonest first. Each keeps ASCII, so a wrong guess cannot alter a number.
_CODE_PAGES = (
    "cp1252", "cp1251", "cp1250", "cp1253", "cp1254", "cp1257", "cp932", "gb18030", "cp949", "cp950",
)  # fmt: skip
_SAMPLE_BYTES = 4096
_MEND = "Save it as UTF-8 text."


def decode_text(data: bytes) -> str:
    """The text of a file, with no byte-order mark and with `\\n` ending every line."""
    encoding = next((name for mark, name in _MARKS if data.startswith(mark)), None) or _bare_utf16(data)
    try:
        text = data.decode(encoding or "utf-8")
    except UnicodeDecodeError as error:
        if encoding:
            raise HullError(
                f"The file begins as {encoding.upper()} text but is damaged at byte {error.start}. {_MEND}"
            ) from None
        text = _from_code_page(data)
    text = text.lstrip("\ufeff").rstrip("\x00\x1a")  # DOS programs end a file with Ctrl-Z
    if "\x00" in text:
        raise HullError(f"The file holds binary data, not text. {_MEND}")
    return text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")


def _bare_utf16(data: bytes) -> str | None:
    """In UTF-16, mostly Latin text has a zero in every other byte."""
    sample = data.rstrip(b"\x00")[:_SAMPLE_BYTES]
    even, odd = sample[0::2].count(0), sample[1::2].count(0)
    if max(even, odd) <= len(sample) / 8 or min(even, odd) > len(sample) / 20:
        return None
    return "utf-16-le" if odd > even else "utf-16-be"


def _from_code_page(data: bytes) -> str:
    for encoding in (*_likely_code_pages(data), *_CODE_PAGES):
        try:
            return data.decode(encoding)
        except UnicodeDecodeError:
            continue
    raise HullError(f"The file is in no known text encoding. {_MEND}")


def _likely_code_pages(data: bytes) -> list[str]:
    """None for a few accents among Latin letters: statistics cannot tell those, and Western is commonest."""
    if b"\x00" in data or not re.search(rb"[\x80-\xff]{3}", data):
        return []
    from charset_normalizer import from_bytes

    telling = b"\n".join(line for line in data.splitlines() if not line.isascii())
    return [match.encoding for match in from_bytes(telling, cp_isolation=list(_CODE_PAGES))]
