"""In the real CQ-editor, and in a real Jupyter page."""

import importlib.util
import json
import os
import subprocess
import sys
import time

import pytest
from playwright.sync_api import sync_playwright

from support.forms import Form
from support.readback import needs, program

pytestmark = pytest.mark.slow

SCRIPT = """\
from icebelt.plugin import assess
result = assess("hull.step", ice_class="PC4", uiwl_m=6, liwl_m=4.5)
"""
IN_CQ_EDITOR = """\
import json, os, sys
from cq_editor.__main__ import MainWindow, app

window = MainWindow()
window.show()
parts, script = window.components, sys.argv[1].replace("hull.step", os.path.abspath("hull.step"))
parts["editor"].set_text(script + "show_object(result.to_assembly())")
for run in "12":
    parts["debugger"].render()
    app.processEvents()
    parts["console"].execute(f"result.export('report-{run}.html')")
    app.processEvents()
window.grab().save("window.png")
with open("seen.json", "w") as file:
    shown = parts["object_tree"].CQ.childCount()
    json.dump([shown, parts["traceback_viewer"].current_exception.text()], file)
os._exit(0)
"""


@pytest.fixture
def work(tmp_path):
    Form().shell().exportStep(str(tmp_path / "hull.step"))
    homes = {key: value for key, value in os.environ.items() if not key.startswith("XDG_")}
    return {"cwd": tmp_path, "env": homes | {"HOME": str(tmp_path)}}


def test_a_report_from_cq_editors_console_is_whole(work, tmp_path):
    needs(importlib.util.find_spec("cq_editor"), "CQ-editor")
    subprocess.run([sys.executable, "-c", f"{SCRIPT}result.export('plain.html')"], check=True, **work)
    command = [program("xvfb-run"), "-a", sys.executable, "-c", IN_CQ_EDITOR, SCRIPT]
    subprocess.run(command, check=True, timeout=300, **work)
    assert json.loads((tmp_path / "seen.json").read_text()) == [1, ""]
    plain = (tmp_path / "plain.html").read_text("utf-8")
    assert "unverified" in plain
    assert [(tmp_path / f"report-{run}.html").read_text("utf-8") == plain for run in "12"] == [True, True]


def test_a_result_shows_itself_in_jupyter(work, tmp_path):
    needs(importlib.util.find_spec("notebook"), "Jupyter Notebook")
    cell = {
        "cell_type": "code",
        "id": "a",
        "source": f"{SCRIPT}result",
        "metadata": {},
        "outputs": [],
        "execution_count": None,
    }
    kernel = {"kernelspec": {"name": "python3", "display_name": "Python 3"}}
    (tmp_path / "a.ipynb").write_text(
        json.dumps({"nbformat": 4, "nbformat_minor": 5, "metadata": kernel, "cells": [cell]})
    )
    command = [sys.executable, "-m", "notebook", "--no-browser", "--allow-root", "--ip=127.0.0.1", "--port=0"]
    offline = ["--LabApp.news_url=None", "--LabApp.extension_manager=readonly"]
    with subprocess.Popen([*command, *offline], **work) as server, sync_playwright() as playwright:
        try:
            while not (records := [p for p in tmp_path.rglob("jpserver-*.json") if p.stat().st_size]):
                assert server.poll() is None
                time.sleep(0.2)
            address = json.loads(records[0].read_text())
            browser = playwright.chromium.launch(
                executable_path=program("chromium"), args=["--enable-unsafe-swiftshader"]
            )
            page = browser.new_page(viewport={"width": 1200, "height": 1200})
            page.set_default_timeout(120_000)
            page.goto(f"{address['url']}notebooks/a.ipynb?token={address['token']}")
            page.wait_for_selector(".jp-Notebook-ExecutionIndicator[data-status=idle]")
            page.click(".jp-Cell .cm-content")
            page.keyboard.press("Control+Enter")
            shown = page.frame_locator(".jp-OutputArea iframe")
            shown.locator("canvas").wait_for()
            assert "Ice class PC4" in shown.locator("body").inner_text()
            page.screenshot(path=tmp_path / "page.png")
        finally:
            server.terminate()
