"""Text as editors, Windows and spreadsheets save it."""

from __future__ import annotations

import codecs
import re
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from icebelt.geometry.errors import HullError

__all__ = ["Decoded", "code_page", "decode_text", "decoded"]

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
_RARE_CODE_PAGES = ("cp1255", "cp1256", "cp1258", "cp874", "cp866", "koi8-r", "cp850", "euc-jp", "latin-1")
"""Never guessed: taken only where a word that the user gave is found in them."""
_SAMPLE_BYTES = 4096
_SOUND_PER_STRAY = 2
"""Text in a code page is valid UTF-8 here and there by chance, but not in two bytes out of three."""
_COMMON_CHINESE = re.compile(rb"(?:[\xa1-\xa3\xb0-\xd7][\xa1-\xfe])+")
"""Punctuation and the 3,755 everyday characters of GB 2312, which GBK keeps in place."""
_HANGUL = re.compile(rb"(?:[\xb0-\xc8][\xa1-\xfe])+")
"""Korean fills only the first half of those places. Unlike Chinese, it parts its words with spaces."""
_MEND = "Save it as UTF-8 text."


class Decoded(NamedTuple):
    text: str
    doubt: str | None
    """Why letters outside ASCII may be wrong, as a sentence; None if the encoding is certain."""


def decode_text(data: bytes) -> str:
    """The text of a file, with no byte-order mark and with `\\n` ending every line."""
    return decoded(data).text


def decoded(data: bytes) -> Decoded:
    """As `decode_text`, and whether the encoding was guessed or damaged."""
    encoding = next((name for mark, name in _MARKS if data.startswith(mark)), None) or _bare_utf16(data)
    try:
        text, doubt = data.decode(encoding or "utf-8"), None
    except UnicodeDecodeError as error:
        if encoding:
            raise HullError(
                f"The file begins as {encoding.upper()} text but is damaged at byte {error.start}. {_MEND}"
            ) from None
        guess, line = code_page(data), data.count(b"\n", 0, error.start) + 1
        text = data.decode(guess, "replace")
        doubt = (
            f"Line {line} has a byte that is no UTF-8, and is read as �. Correct it."
            if guess == "utf-8"
            else f"Line {line} is not UTF-8, so the encoding was guessed: {guess}. {_MEND}"
        )
    text = text.lstrip("\ufeff").rstrip("\x00\x1a")  # DOS programs end a file with Ctrl-Z
    if "\x00" in text:
        raise HullError(f"The file holds binary data, not text. {_MEND}")
    return Decoded(text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n"), doubt)


def code_page(data: bytes, expected: Iterable[str] = ()) -> str:
    """The likeliest encoding of bytes with no mark. One in which an `expected` word appears comes first."""
    telling = b"\n".join(line for line in data.splitlines() if not line.isascii())
    words = [word.strip().casefold() for word in expected if not word.isascii()]
    for encoding in ("utf-8", *_CODE_PAGES, *_RARE_CODE_PAGES) if words else ():
        if any(word in telling.decode(encoding, "replace").casefold() for word in words):
            return encoding
    sound = telling.decode("utf-8", "ignore")
    sound_bytes = len(sound.encode()) - len(sound.encode("ascii", "ignore"))
    if sound_bytes >= _SOUND_PER_STRAY * (len(telling) - len(sound.encode())) and not _is_chinese(telling):
        return "utf-8"
    return next(name for name in (*_likely(telling), *_CODE_PAGES, "latin-1") if _decodes(telling, name))


def _decodes(data: bytes, encoding: str) -> bool:
    try:
        data.decode(encoding)
    except UnicodeDecodeError:
        return False
    return True


def _bare_utf16(data: bytes) -> str | None:
    """In UTF-16, mostly Latin text has a zero in every other byte."""
    sample = data.rstrip(b"\x00")[:_SAMPLE_BYTES]
    even, odd = sample[0::2].count(0), sample[1::2].count(0)
    if max(even, odd) <= len(sample) / 8 or min(even, odd) > len(sample) / 20:
        return None
    return "utf-16-le" if odd > even else "utf-16-be"


def _likely(telling: bytes) -> Iterator[str]:
    """None for a few accents among Latin letters: statistics cannot tell those, and Western is commonest."""
    if b"\x00" in telling or not re.search(rb"[\x80-\xff]{3}", telling):
        return
    if _is_cyrillic(telling):
        yield "cp1251"
    elif _is_chinese(telling):
        spaced = re.search(rb"[\x80-\xff] [\x80-\xff]", telling)
        yield "cp949" if spaced and _HANGUL.fullmatch(re.sub(rb"[\x00-\x7f]", b"", telling)) else "gb18030"
    else:
        from charset_normalizer import from_bytes

        yield from (match.encoding for match in from_bytes(telling, cp_isolation=list(_CODE_PAGES)))


def _is_cyrillic(telling: bytes) -> bool:
    """Whether it reads as whole Russian words, with no capital in the middle of a small word."""
    text = re.sub("[«»№°–—]", " ", telling.decode("cp1251", "replace"))
    words = [word for word in re.findall(r"[A-Za-z\x80-\uffff]+", text) if not word.isascii()]
    return all(re.fullmatch("[А-ЯЁ]?[а-яё]*|[А-ЯЁ]+", word) for word in words)


def _is_chinese(telling: bytes) -> bool:
    runs = re.findall(rb"[\x80-\xff]+", telling)
    return not _decodes(telling, "utf-8") and all(map(_COMMON_CHINESE.fullmatch, runs))


def legible(name: str) -> str:
    """With a mark for each byte of a file's name that is not UTF-8, which no output could hold."""
    return re.sub("[\ud800-\udfff]", "\ufffd", name)
