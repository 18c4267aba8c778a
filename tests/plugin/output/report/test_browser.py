"""The page in headless Chromium, with the network off."""

import base64
import importlib.util
import io
import json
import re

import numpy as np
import pytest
from PIL import Image

from support.readback import needs, program


@pytest.fixture(scope="module")
def browser():
    needs(importlib.util.find_spec("playwright"), "playwright")
    chromium = program("chromium")
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=chromium, args=["--enable-unsafe-swiftshader"])


@pytest.fixture(scope="module")
def folder(icebreaker, tmp_path_factory):
    folder = tmp_path_factory.mktemp("report")
    for name in ("report.html", "result.json"):
        icebreaker.export(folder / name)
    return folder


@pytest.fixture(scope="module")
def result(folder):
    return json.loads((folder / "result.json").read_text())


@pytest.fixture
def visit(browser):
    """Opens a file. Any error, or request for anything but the file, fails the test."""
    faults, contexts = [], []

    def opened(path, width=1280, script="", **options):
        contexts.append(
            browser.new_context(offline=True, viewport={"width": width, "height": 900}, **options)
        )
        page = contexts[-1].new_page()
        page.set_default_timeout(90_000)
        page.on("console", lambda message: message.type == "error" and faults.append(message.text))
        page.on("pageerror", lambda error: faults.append(str(error)))
        page.on("request", lambda request: request.url == path.as_uri() or faults.append(request.url))
        page.add_init_script(script or ";")
        page.goto(path.as_uri())
        return page

    yield opened
    for context in contexts:
        context.close()
    assert faults == []


def settled(page):
    """The 3D view's pixels, as RGBA."""
    page.wait_for_selector(".live[data-settled]")
    address = page.evaluate("document.querySelector('canvas').toDataURL()")
    return np.asarray(
        Image.open(io.BytesIO(base64.b64decode(address.partition(",")[2]))).convert("RGBA"), int
    )


def extent(pixels):
    rows, columns = np.nonzero(pixels[..., 3] > 128)
    return columns.min(), columns.max(), rows.min(), rows.max()


def test_the_hull_is_drawn_and_pointing_at_the_bow_shows_its_thickness(visit, folder, result):
    assert (folder / "report.html").stat().st_size < 8e6
    page, model = visit(folder / "report.html"), result["model"]
    assert page.locator(".verdict.good").inner_text() == result["verdict"]
    page.get_by_role("button", name="Side").click()
    pixels = settled(page)
    left, right, top, bottom = extent(pixels)
    px_per_m = (right - left) / model["length_overall_m"]
    assert (bottom - top) / px_per_m == pytest.approx(model["height_m"], rel=0.03)

    box = page.locator("canvas").bounding_box()
    for code, aft_of_fp_m, z_m in (("B", 12, 7.2), ("Mi", 45, 7.2), ("Ml", 45, 3.0)):
        area = result["areas"][code]
        x, y = left + (result["fp_x_m"] - aft_of_fp_m) * px_per_m, bottom - z_m * px_per_m
        page.mouse.move(box["x"] + x, box["y"] + y)
        tip = page.locator(".tip").inner_text()
        assert tip.startswith(f"{code.replace('l', 'ℓ')}: {area['name']}")
        assert f"{area['t_plate_mm']:.1f} mm" in tip
        assert f"{area['t_required_mm']:.2f} mm" in tip
        painted, wanted = pixels[int(y), int(x), :3], np.array(list(bytes.fromhex(area["colour"][1:])))
        assert painted / painted.max() == pytest.approx(wanted / wanted.max(), abs=0.03)  # shading aside
    page.mouse.move(box["x"] + 5, box["y"] + 5)
    assert page.locator(".tip").is_hidden()

    page.get_by_role("button", name="Pressure").click()
    assert (settled(page) != pixels).any()
    assert "Design pressure, MPa" in page.locator(".legend").inner_text()
    assert (
        f"B {result['areas']['B']['pressure_mpa']:.2f} MPa"
        in page.locator(".labels > span").all_inner_texts()
    )

    for view, wide, high in (
        ("Bottom", "length_overall_m", "breadth_overall_m"),
        ("Bow", "breadth_overall_m", "height_m"),
        ("Stern", "breadth_overall_m", "height_m"),
    ):
        page.get_by_role("button", name=view).click()
        left, right, top, bottom = extent(settled(page))
        assert (right - left) / (bottom - top) == pytest.approx(model[wide] / model[high], rel=0.03)
        assert (view == "Stern") == (
            not any(t.startswith("B ") for t in page.locator(".labels > span").all_inner_texts())
        )

    page.mouse.click(box["x"] + box["width"] / 2, box["y"] + box["height"] / 2)
    page.mouse.wheel(0, 350)
    page.wait_for_selector(".live:not([data-settled])")
    smaller = extent(settled(page))
    assert smaller[1] - smaller[0] < 0.7 * (right - left)
    page.mouse.down()
    page.mouse.move(box["x"] + box["width"] / 2 + 100, box["y"] + box["height"] / 2)
    page.mouse.up()
    turned = extent(settled(page))
    assert turned[1] - turned[0] > 2 * (smaller[1] - smaller[0])


@pytest.mark.parametrize(("colouring", "words"), [("bay", "Web angle"), ("plate", "Grade")])
def test_pointing_at_a_bay_or_a_plate_gives_its_figures(visit, folder, colouring, words):
    page = visit(folder / "report.html")
    page.click(f"button[value={colouring}]")
    page.wait_for_selector(".live[data-settled]")
    page.locator("canvas").hover()
    assert words in page.locator(".tip").inner_text()


def test_every_figure_equals_the_json_and_can_be_found(visit, folder, result):
    page = visit(folder / "report.html")
    shown = page.evaluate(
        """Object.fromEntries([...document.querySelectorAll('.step')].map((step) =>
            [step.id, ['.result b', '.source', '.working']
                .map((part) => step.querySelector(part)?.textContent)]))"""
    )
    assert len(result["workings"]) > 500
    for path, working in result["workings"].items():
        value = result
        for key in path.split("."):
            value = value[int(key) if isinstance(value, list) else key]
        if ".checks." in path and path not in shown:  # a check repeats a figure whose step is elsewhere
            path = next(
                key
                for key in shown
                if result["workings"].get(key) == working
                and shown[key][0] == (value if isinstance(value, str) else f"{value:.5g}")
            )
        text, source, formula = shown[path]
        assert text == value if isinstance(value, str) else float(text) == pytest.approx(value, rel=6e-5)
        assert working["grade"] in source
        assert working.get("clause", "") in source
        assert ("formula" in working) == bool(formula)
        assert not formula or working.get("governed_by", "") in formula

    rows = page.locator("#section-1 table").first.locator("tbody tr").all_inner_texts()
    keys = ("t_plate_mm", "t_required_mm", "t_net_mm", "t_addition_mm", "pressure_mpa", "utilisation")
    for row, area in zip(rows, result["areas"].values(), strict=True):
        assert [*map(float, row.split("\t")[2:])] == pytest.approx([area[key] for key in keys], abs=0.0051)

    dangling = """[...document.querySelectorAll('a')].map((a) => a.getAttribute('href'))
        .filter((href) => !document.getElementById(href.slice(1)))"""
    assert page.evaluate(dangling) == []
    step = page.locator('[id="areas.Mi.t_net_mm"]')
    assert step.is_hidden()
    page.locator('#section-1 a[href="#areas.Mi.t_net_mm"]').click()
    assert step.is_visible()
    page.get_by_role("searchbox").fill("renewal")
    assert page.locator(".step:visible").count() == len(result["areas"])
    page.evaluate("dispatchEvent(new Event('beforeprint'))")
    assert page.locator(".step:visible").count() == len(shown)


def test_on_a_phone_without_webgl_the_picture_stands_in_and_a_name_stays_text(visit, trimmed, tmp_path):
    no_webgl = "HTMLCanvasElement.prototype.getContext = () => null"
    page = visit(trimmed.export(tmp_path / "report.html"), 375, no_webgl, is_mobile=True)
    assert page.locator("h1").text_content() == trimmed.name
    assert page.title().startswith(trimmed.name)
    assert page.locator(".verdict.bad").inner_text().startswith("The given design fails")
    assert page.locator(".viewer > img").is_visible()
    assert page.locator("canvas").is_hidden()
    page.get_by_role("button", name="Open all").click()
    assert page.evaluate("document.documentElement.scrollWidth") == 375


def test_two_results_show_themselves_in_one_notebook(visit, trimmed, provisional, tmp_path):
    path = tmp_path / "notebook.html"
    path.write_text(
        f"<meta charset=utf-8><h1>Notes</h1>{trimmed._repr_html_()}{provisional._repr_html_()}", "utf-8"
    )
    page = visit(path)
    assert page.locator("h1").all_inner_texts() == ["Notes"]
    for frame, assessment in zip(page.frames[1:], (trimmed, provisional), strict=True):
        frame.locator("canvas").scroll_into_view_if_needed()
        assert (settled(frame)[..., 3] > 128).mean() > 0.1
        assert frame.locator("h1").text_content() == assessment.name
    assert re.search(
        r"AI.*provisional\s+–\s+–\s+\d+\.\d\d", page.frames[2].locator("table").first.inner_text()
    )
