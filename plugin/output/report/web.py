"""A page as one HTML file, with its styles, script and pictures inside it."""

from __future__ import annotations

import base64
from dataclasses import replace
from functools import cache
from html import escape
from importlib import metadata, resources
from typing import TYPE_CHECKING

from icebelt.plugin.output.drawings.chart import plot
from icebelt.plugin.output.drawings.lettering import printable
from icebelt.plugin.output.drawings.svg import svg
from icebelt.plugin.output.report import symbols
from icebelt.plugin.output.report.page import DISCLAIMER, UNVERIFIED, Page, Picture, Viewer, filled

if TYPE_CHECKING:
    from jinja2 import Template


def html(page: Page, *, embedded: bool = False) -> str:
    sections = [replace(s, blocks=filled(s.blocks)) for s in page.sections if filled(s.blocks)]
    has_viewer = any(isinstance(block, Viewer) for block in page.lead)
    return _template().render(
        page=page,
        sections=sections,
        embedded=embedded,
        unverified=UNVERIFIED,
        style=_asset("page.css"),
        scripts=[_asset(name) for name in ("page.js", *("hull.js", "viewer.js") * has_viewer)],
        footer=f"{DISCLAIMER} Made with icebelt {metadata.version('icebelt')}.",
    )


def framed(page: Page) -> str:
    return (
        f'<iframe title="{symbols.text(page.title)}" srcdoc="{escape(html(page, embedded=True))}" '
        'style="width:100%;height:900px;border:0"></iframe>'
    )


def _asset(name: str) -> str:
    return (resources.files("icebelt.plugin.output.report") / "assets" / name).read_text(encoding="utf-8")


@cache
def _template() -> Template:
    from jinja2 import Environment, StrictUndefined
    from markupsafe import Markup

    def link(shown: str, anchor: str) -> str:
        return f'<a href="#{symbols.text(anchor)}">{shown}</a>'

    environment = Environment(
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        finalize=lambda value: printable(value) if type(value) is str else value,
    )
    environment.filters |= {
        "kind": lambda block: type(block).__name__,
        "filled": filled,
        "plot": plot,
        "svg": lambda drawing: Markup(svg(drawing)),
        "formula": lambda plain, sources=None: Markup(symbols.formula(plain, sources, link)),
        "coded": lambda plain: Markup(symbols.coded(symbols.text(plain))),
        "heading": lambda plain: Markup(symbols.heading(plain)),
        "address": _address,
    }
    return environment.from_string(_asset("page.html"))


def _address(picture: Picture) -> str:
    data = picture.data.encode() if isinstance(picture.data, str) else picture.data
    kind = "png" if data.startswith(b"\x89PNG") else "svg+xml"
    return f"data:image/{kind};base64,{base64.b64encode(data).decode()}"
