"""Why a result may be doubted, whichever rule set gave it."""

from __future__ import annotations

from collections.abc import Iterator

from icebelt.geometry.reading.source import OFFSETS
from icebelt.plugin.ice.layout.unlaid import frames_in_sections
from icebelt.plugin.ice.painting import Painting
from icebelt.plugin.ice.robustness import doubtful_bows, keys_of, sensitivities
from icebelt.plugin.shipfile import IceInputs
from icebelt.rules.readings import PARALLEL_ALPHA_DEG
from icebelt.rules.requirements import Requirements

_OTHER_DISPLACEMENT = 0.1
"""Shell and appendages add a few per cent. A given figure that is off by more is probably another weight."""


def doubts(painting: Painting, inputs: IceInputs, typed: Requirements) -> Iterator[str]:
    """`typed` are the requirements before any layout."""
    for leg in painting.uiwl_legs:
        yield from leg.warnings
    yield from _displacement(painting, inputs.ship.displacement_t)
    yield from _facets(painting)
    yield from _parallel_side(painting)
    yield from painting.warnings
    yield from doubtful_bows(painting.hull, inputs, typed)
    yield from sensitivities(painting.hull, inputs, typed)
    if inputs.layout is None:
        yield from frames_in_sections(painting, inputs.ship.structure)


def _displacement(painting: Painting, stated_t: float | None) -> Iterator[str]:
    measured_t = painting.uiwl.displacement_t
    if stated_t is not None and abs(stated_t / measured_t - 1) > _OTHER_DISPLACEMENT:
        yield (
            f"displacement_t is {stated_t:g}, but the hull displaces {measured_t:.0f} t at the UIWL. "
            "The loads follow the given figure: check that it is not the deadweight."
        )


def _parallel_side(painting: Painting) -> Iterator[str]:
    if passed_over := painting.uiwl_legs[0].passed_over():
        fore, aft = painting.uiwl.parallel_side(PARALLEL_ALPHA_DEG)
        keys = keys_of(mark for mark in painting.requirements.boundaries if "parallel" in (mark.cause or ""))
        yield (
            f"The parallel side is taken from {fore:.1f} to {aft:.1f} m aft of FP, passing over "
            f"{' and '.join(passed_over)}. Check the boundaries{f', or give {keys}' if keys else ''}."
        )


def _facets(painting: Painting) -> Iterator[str]:
    waterline, stations = painting.uiwl_legs[0], painting.requirements.stations
    if painting.hull.source.format == OFFSETS and stations:
        yield (
            "The hull is faired from offsets, so its angles between stations are interpolated, and near the "
            "stem may be out by several degrees. Give its surfaces as STEP or IGES for exact angles."
        )
    elif not painting.hull.source.exact and stations:
        limit_deg = max(
            waterline.facet_limit_deg(min(mark.aft_of_fp_m, waterline.length_m)) for mark in stations
        )
        yield (
            f"The hull is faceted: its angles at the stations may be out by up to {limit_deg:.1f}°. "
            "Give its surfaces as STEP or IGES for exact angles."
        )
