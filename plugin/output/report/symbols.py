"""Symbols and formulas as markup that both a browser and the PDF's typesetter read."""

from __future__ import annotations

import re
from collections.abc import Callable, Mapping
from html import escape

from icebelt.plugin.output.drawings.lettering import printable, runs

_NAME = r"[^\W\d][\w′]*"
_TOKEN = re.compile(rf"\^(?P<power>-?\d+(?:\.\d+)?|{_NAME}(?![\w(]))|(?<![\d.])(?P<name>{_NAME})|.")


def text(plain: str) -> str:
    return escape(printable(plain))


def coded(markup: str) -> str:
    """With the areas' codes set as the rule sets them."""
    return "".join(f"<sub>{part}</sub>" if lowered else part for part, lowered in runs(markup))


def heading(plain: str) -> str:
    """A column may be headed by words or by a symbol."""
    return formula(plain) if re.fullmatch(r"\w{1,3}_\w+", plain) else text(plain)


def formula(
    plain: str, sources: Mapping[str, str] | None = None, link: Callable[[str, str], str] | None = None
) -> str:
    """With subscripts and exponents. `link(markup, anchor)` wraps each symbol that is in `sources`."""

    def marked(token: re.Match[str]) -> str:
        if token["power"]:
            return f"<sup>{formula(token['power'].replace('-', '−'))}</sup>"
        if not token["name"]:
            return "\u2009·\u2009" if token[0] == "·" else escape(token[0])
        head, _, tail = token["name"].partition("_")
        shown = f"{head}<sub>{tail.replace('_', ',')}</sub>" if tail else head
        return link(shown, sources[token[0]]) if link and sources and token[0] in sources else shown

    return _TOKEN.sub(marked, re.sub(r"(?<![\w^])-", "−", printable(plain)))
