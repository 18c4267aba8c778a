"""The committed STEP files are what the scripts build."""

import importlib
from pathlib import Path

import cadquery as cq
import pytest


@pytest.mark.parametrize("name", ["icebreaker", "bulk_carrier", "double_acting", "baltic_trader"])
def test_script_builds_the_committed_solid(name):
    script = importlib.import_module(f"icebelt.example_models.{name}")
    [built] = script.build().solids().vals()
    [committed] = cq.importers.importStep(str(Path(script.__file__).with_suffix(".step"))).solids().vals()
    assert built.isValid() and committed.isValid()
    assert built.Volume() == pytest.approx(committed.Volume(), rel=1e-6)
    assert built.Center().toTuple() == pytest.approx(committed.Center().toTuple(), abs=1.0)
