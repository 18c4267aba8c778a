"""Programs written against the release keep working: its flags, public names and examples."""

import importlib
import json
import re

import pytest
from release.pinned import RELEASE
from release.record import described, flags

from icebelt.plugin.hosts.commands import run

INTERFACE = json.loads((RELEASE / "interface.json").read_text())
PAGES = dict(re.findall(r"(?ms)^## (\w+)$(.*?)(?=^## |\Z)", (RELEASE / "examples.txt").read_text("utf-8")))


@pytest.mark.parametrize("command", INTERFACE["flags"])
def test_every_flag_is_still_offered(command):
    assert set(INTERFACE["flags"][command]) <= set(flags(command, run))


@pytest.mark.parametrize("path", INTERFACE["names"])
def test_every_public_name_takes_what_it_took(path):
    module, _, name = path.rpartition(".")
    assert name in importlib.import_module(module).__all__
    old, new = INTERFACE["names"][path], described(getattr(importlib.import_module(module), name))
    assert set(old.get("members", ())) <= set(new.get("members", ()))
    before, now = old.get("parameters", []), new.get("parameters", [])
    positional = [name for name, kind, _ in before if kind.startswith("POSITIONAL")]
    assert [name for name, kind, _ in now if kind.startswith("POSITIONAL")][: len(positional)] == positional
    assert {name for name, *_ in before} <= {name for name, *_ in now}
    needed_before, needed_now = (
        {name for name, kind, optional in each if not optional and not kind.startswith("VAR")}
        for each in (before, now)
    )
    assert needed_now <= needed_before


@pytest.mark.slow
@pytest.mark.parametrize("page", [page for page in PAGES if page != "freecad"])  # that one needs FreeCAD
def test_the_manuals_examples_run(page, released_files, capsys):
    (released_files / "icebreaker.step").rename("hull.step")
    shown = []
    names = {"show_object": shown.append}
    if page == "report":  # it goes on from the first example of the page on Python
        exec(re.search(r"(?s)```python\n(.*?)```", PAGES["python"])[1], names)
    for example in re.findall(r"(?s)```python\n(.*?)```", PAGES[page]):
        exec(example, names)
    assert shown or capsys.readouterr().out
