"""The manual's links lead somewhere, and its walk-through does what it says."""

import re
import shlex
import shutil
from pathlib import Path

import pytest

from icebelt.plugin.hosts.commands import run
from support.readback import ROOT


@pytest.mark.parametrize(
    "page", [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))], ids=lambda page: page.name
)
def test_every_link_leads_somewhere(page):
    for target, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", page.read_text("utf-8")):
        path = page.parent / target if target else page
        assert path.exists(), target
        if anchor:
            headings = re.findall(r"(?m)^#+ (.*)", path.read_text("utf-8"))
            assert anchor in [
                re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings
            ]


@pytest.mark.slow
def test_the_walk_through(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    shutil.copy(ROOT / "example_models" / "bulk_carrier.step", "carrier.step")
    page, printed = (ROOT / "docs" / "walk-through.md").read_text("utf-8"), []
    for kind, block in re.findall(r"(?s)```(\w+)\n(.*?)```", page):
        if kind == "toml":
            with Path("carrier.toml").open("a") as file:
                file.write(block)
        for line in block.splitlines() if kind == "sh" else ():
            assert run(shlex.split(line)[1:]) == 0, line
            printed.append(" ".join(capsys.readouterr().out.split()))
    _, first, by_bay, _, last = printed
    assert "would meet it at 43°" in first
    assert "canted_forward_of_frame" in by_bay and "canted_aft_of_frame" in by_bay
    assert "passes all" in last and "Warnings" not in last
    for name in re.findall(r"`(\w+\.\w+)`", page.partition("| In `design/`")[2]):
        assert Path("design", name).exists()
