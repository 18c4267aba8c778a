"""Which samples of a waterline make its parallel side.

The side is level where α is within the limit, or gently changes sign. Level places of about one breadth
belong together, whatever short reamer or recess stands between them. The longest such group is the
parallel side. It need not be the widest.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from icebelt.geometry.primitives.arrays import Floats, Ints, Mask, runs

FAIR = 0.0025
"""Of the half breadth. A side is never fair to the millimetre: it may wave by this much unremarked."""
_RIPPLE = 0.03
"""Of the half breadth, so 1.5 % of the breadth: a smooth loft ripples by about 1 %, crest to trough."""
_GENTLE_DEG = 3.0
"""α on both sides of a ripple's crest or trough. A reamer's root or a knuckle is sharper."""
_LEAST_BREADTH = 0.7
"""Of the greatest. Reamers add a quarter at most; what is narrower is a bulb, a skeg or a notch."""
_LONGEST_BREAK = 0.2
"""Of the length. A reamer or a recess is shorter; past a longer break the side does not go on."""
_SCRAP = 0.03
"""Of the length: four or five frames."""


class Parallel(NamedTuple):
    before: int
    after: int
    """The samples just outside it: −1 and their number, where it runs to an end."""
    half_breadth_m: float
    ripple_m: float
    """From crest to trough."""


def find_parallel(half_breadths: Floats, alphas: Floats, limit_deg: float) -> Parallel:
    places = _level_places(half_breadths, alphas, limit_deg)
    breadths = np.array([np.median(half_breadths[max(a, 0) : b + 1]) for a, b in places.tolist()])
    groups = (_group(places, breadths, half_breadths, seed) for seed in _seeds(places, breadths))
    _, _, group = max(groups, key=lambda scored: scored[:2])
    before, after = int(places[group][0, 0]), int(places[group][-1, 1])
    middle_m, ripple_m = (breadths[group].max() + breadths[group].min()) / 2, np.ptp(breadths[group])
    return Parallel(before, after, float(middle_m), float(ripple_m))


def _level_places(half_breadths: Floats, alphas: Floats, limit_deg: float) -> Ints:
    """Rows of the samples before and after each place, in order. At least the widest is one."""
    level, wide = np.abs(alphas) <= limit_deg, half_breadths >= _LEAST_BREADTH * half_breadths.max()
    steps = level[:-1] & level[1:] & (np.abs(np.diff(half_breadths)) > FAIR * half_breadths.max())
    turning = ~level & wide & (np.abs(alphas) < _GENTLE_DEG)
    turns = np.flatnonzero(turning[:-1] & turning[1:] & (alphas[:-1] * alphas[1:] < 0))
    level &= wide & ~np.r_[steps, False] & ~np.r_[False, steps]  # a reamer's square end falls between samples
    places: Ints = np.concatenate([runs(level) - np.array([1, 0]), np.column_stack([turns, turns + 1])])
    if not len(places):
        widest = int(np.argmax(half_breadths))
        places = np.array([[widest, widest + 1] if alphas[widest] > 0 else [widest - 1, widest]])
    ordered: Ints = places[np.argsort(places[:, 0])]
    return ordered


def _seeds(places: Ints, breadths: Floats) -> Ints:
    """The longest place of each breadth: a faceted side may have a hundred that are alike."""
    order = np.argsort(places[:, 0] - places[:, 1], kind="stable")
    steps = np.round(breadths[order] / (FAIR * breadths.max()))
    seeds: Ints = order[np.unique(steps, return_index=True)[1]]
    return seeds


def _group(places: Ints, breadths: Floats, half_breadths: Floats, seed: int) -> tuple[int, float, Mask]:
    """The places that belong with one, after their length in samples and their breadth."""
    band = _RIPPLE * breadths[seed]
    alike = np.abs(half_breadths - breadths[seed]) <= band
    alike[places[seed, 0] + 1 : places[seed, 1]] = True
    breaks = runs(~alike)
    breaks = breaks[breaks[:, 1] - breaks[:, 0] > _LONGEST_BREAK * len(alike), 0]
    stretch = np.searchsorted(breaks, places[:, 0] + 1)
    group = (np.abs(breadths - breadths[seed]) <= band) & (stretch == stretch[seed])
    # Between a reamer and the shoulder, a scrap of parallel side is a part of the entrance or the run.
    reamers = np.searchsorted(runs(half_breadths > breadths[seed] + band)[:, 0], places[:, 0] + 1)
    group &= (reamers == reamers[seed]) | (places[:, 1] - places[:, 0] > _SCRAP * len(alike))
    # Only between two crests is there a ripple. A side that narrows a little and goes on level has ended.
    crests, between = np.flatnonzero(_are_crests(breadths, group)), np.zeros(len(places), bool)
    between[crests[0] : crests[-1] + 1] = len(crests) > 1
    group &= between | (np.abs(breadths - breadths[seed]) <= FAIR * breadths[seed])
    return int(alike[places[group][0, 0] + 1 : places[group][-1, 1]].sum()), float(breadths[seed]), group


def _are_crests(breadths: Floats, group: Mask) -> Mask:
    own, crests = np.pad(breadths[group], 1), np.zeros(len(group), bool)
    crests[group] = (own[1:-1] >= own[:-2]) & (own[1:-1] >= own[2:])
    return crests
