"""The page builder, on a rule set that exists only here."""

import io
import re
from dataclasses import dataclass
from html.parser import HTMLParser

import pypdf
import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

from icebelt.plugin.ice.tabulation import Tabulation
from icebelt.plugin.output.drawings.lettering import printable
from icebelt.plugin.output.report import (
    Cell,
    Notes,
    Page,
    Section,
    calculation,
    checks_section,
    html,
    symbols,
)
from icebelt.plugin.output.report.ice import report
from icebelt.plugin.output.report.page import Step
from icebelt.plugin.output.report.paper import pdf
from icebelt.rules import figure
from icebelt.rules.checks import at_least
from icebelt.rules.figure import Figure, Grade, Working, leaves
from icebelt.rules.requirements import Chart
from icebelt.rules.structure import plate_thickness


class Parsed(HTMLParser):
    def __init__(self, page):
        super().__init__()
        self.tags, self.text = [], ""
        self.feed(html(page))

    def handle_starttag(self, tag, attributes):
        self.tags.append((tag, [name for name, _ in attributes]))

    def handle_data(self, data):
        self.text += data


@dataclass(frozen=True)
class Beam:
    outcome: Figure
    span: Figure
    reason: str | None = None


def beam(**more):
    span = figure.given(2.0, "l", "Span", "m")
    factor = Figure(1.5, Working("k", "Factor", "", "Table 1", Grade.UNVERIFIED))
    inputs = {"k": factor, "l": span}
    limits = {"bending": 3.0, "floor": 1.0}
    working = Working("M", "Moment", "MN·m", "4.2", Grade.CIRCULAR, None, inputs, limits, "bending")
    return Beam(Figure(3.0, working), span, **more)


def test_a_value_follows_all_that_it_comes_from():
    span, factor, moment = (step for _, step in leaves(calculation({"beam": beam()}), Step))
    assert (span.anchor, factor.label, moment.anchor) == ("beam.span", "Factor", "beam.outcome")
    assert moment.sources == {"k": factor.anchor, "l": "beam.span"}
    assert "Governed by bending (3), not floor (1)." in moment.remark
    assert (moment.grade, moment.weakest_grade) == (Grade.CIRCULAR, Grade.UNVERIFIED)


def test_the_numbers_are_put_into_the_formula():
    (step,) = (step for _, step in leaves(calculation({"plate": plate_thickness(21.3)}), Step))
    assert (step.formula, step.numbers, step.value) == ("ceil(2·t) / 2", "ceil(2·21.3) / 2", "21.5")


def test_a_near_miss_reads_as_a_failure_and_a_missing_input_as_not_assessed():
    checks = at_least("Plate", "1", "mm", 20.02, 20.0), at_least("Web", "2", "mm", 9.0, None, "give web_mm")
    failed, open_ = checks_section(checks).blocks[0].rows
    assert failed[-2:] == ["1.01", "fail"]
    assert open_ == ["Web, mm. Give web_mm.", "2", "9.00", None, None, "not assessed"]


@pytest.mark.parametrize(
    ("plain", "marked"),
    [
        ("σ_y^0.5", "σ<sub>y</sub><sup>0.5</sup>"),
        ("D^-0.2 < (-3)", "D<sup>−0.2</sup> &lt; (−3)"),
        ("x^(1 / 3)", "x^(1 / 3)"),
        ("2^min(a, 1)", "2^min(a, 1)"),
        ("1e-05 + β′", "1e-05 + β′"),
    ],
)
def test_formulas_get_subscripts_and_only_plain_exponents(plain, marked):
    assert symbols.formula(plain) == marked


def page_of(text):
    table = Tabulation(text, ["x" + text.replace("\n", "")], [[text], [Cell(text, "bad", link=text)]])
    blocks = [text, Notes(text, [text]), table, Chart(text, text, text, (0, 1), {f"_{text}": (0, 1)})]
    tree = {"beam": beam(reason=text)}
    sections = [Section(text, blocks), Section("Calculation", calculation(tree, {"beam": text}))]
    return Page(title=text, subtitle=text, verdict=text, facts={text: text}, sections=sections)


@settings(max_examples=25)
@given(st.text(min_size=1))
@example('</title></svg><img src="x"> & {{ 1 }} <font size=99>\x00')
def test_any_text_stays_text(text):
    parsed = Parsed(page_of(text))
    assert parsed.tags == Parsed(page_of("plain")).tags
    assert parsed.text.count(printable(text)) >= 10


def test_the_pdf_takes_markup_and_a_very_long_text_as_text():
    text = '<img src="x"/> & <b> 설룡 \x00'
    long = Tabulation("", ["What", "Why"], [["a", "word " * 4000]], left=2)
    page = page_of(text)
    data = pdf(Page(title=text, lead=[long, Notes("", ["word " * 4000], "bad")], sections=page.sections))
    read = "".join(page.extract_text() for page in pypdf.PdfReader(io.BytesIO(data)).pages)
    assert read.count('<img src="x"/> & <b>') >= 8
    assert read.count("word") == 8000


def test_what_is_empty_is_left_out():
    empty = [Notes("Warnings", []), Tabulation("Rows", ["a"], [])]
    text = Parsed(
        Page(title="Ship", lead=empty, sections=[Section("Nothing", empty), checks_section({})])
    ).text
    assert not {"Warnings", "Rows", "Nothing", "Checks"} & set(text.split())


def test_the_pdf_never_breaks_an_area_code():
    """Broken after its fourth letter, A1III would name another area."""
    rows = [[Cell(code, "strong", "#000000"), "word " * 60] for code in ("A1III", "bulb")]
    data = pdf(Page(title="Ship", lead=[Tabulation("", ["", ""], rows, left=2)]))
    assert {"A1III", "bulb"} <= set(pypdf.PdfReader(io.BytesIO(data)).pages[0].extract_text().split())


def test_the_verdict_links_each_unverified_value_and_codes_have_subscripts(trimmed):
    page = html(report(trimmed))
    beside = re.search(r'(?s)class="unverified-values">(.*?)</p>', page)[1]
    anchors = re.findall(r'href="#(.*?)"', beside)
    assert "Extent of the ice belt" in beside
    for anchor in anchors:
        assert re.search(r'class="grade (\w+)"', page[page.index(f'id="{anchor}"') :])[1] == "unverified"
    assert page.index("<h2>Hull areas") < page.index("<h2>Assumed")
    assert "BI<sub>ℓ</sub>" in page and "BI<sub>i</sub>" in page
    assert "[structure.Mi]" in page and not re.search(r">(BI|M|S)[ilb]\b", page.partition("<footer")[0])
