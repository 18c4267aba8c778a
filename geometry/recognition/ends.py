"""One end of a hull as a table of heights, and the features by which a stern or a bow is known."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from icebelt.geometry.primitives.arrays import Floats, Mask, bounds, runs
from icebelt.geometry.primitives.mesh import Mesh
from icebelt.geometry.primitives.rays import X, Y, Z, cast
from icebelt.geometry.primitives.slicing import extremes, midpoints
from icebelt.geometry.recognition import thresholds as limit

_LEVELS = 40
_HEIGHTS = midpoints(0, 1, _LEVELS)
"""As shares of the depth."""
_STATIONS = 100
_TIP = 5
"""The stations nearest an end, over which its sheer is taken."""


@dataclass(frozen=True, eq=False)
class End:
    """Each array has a value for each of `_HEIGHTS`. Breadths are shares of the hull's greatest."""

    length: float
    depth: float
    reach: Floats
    """How far outward the end goes."""
    near_tip: Floats
    behind_tip: Floats
    girth: Floats
    split: Mask
    """Where the tip is two bodies side by side."""
    sheers: tuple[float, float]
    """The height of its top, as it is and over the keel line carried on: the model may be pitched."""

    @property
    def gains(self) -> Floats:
        """Length gained per height, on the way up to each level."""
        return np.diff(self.reach, prepend=self.reach[0]) / (self.depth / _LEVELS)

    @property
    def transom_foot(self) -> float | None:
        """The height at which a flat, upright and broad end begins."""
        flat = (self.near_tip > limit.FLAT_END * self.behind_tip) & (self.near_tip > limit.TRANSOM_B)
        outermost = self.reach > self.reach.max() - limit.OUTERMOST_D * self.depth
        return _foot(flat & ~self.split & outermost & (np.abs(self.gains) < limit.UPRIGHT_RUN))

    @property
    def has_deep_transom(self) -> bool:
        """But a table that stops at FP cuts a raked stem off in a V, which is flat too."""
        if (foot := self.transom_foot) is None or foot >= limit.DEEP_TRANSOM_D:
            return False
        level = int(foot * _LEVELS)
        narrows = self.near_tip[level] < limit.V_SHAPED * self.near_tip[level:].max()
        return not (narrows and foot > limit.OVERHANG_FOOT_D and self._run_below(foot) < limit.STEM_RUNS[1])

    @property
    def may_be_a_cut_ramp(self) -> bool:
        foot = self.transom_foot or 0
        return foot > limit.CUT_RAMP_D and limit.STEM_RUNS[0] < self._run_below(foot) < limit.STEM_RUNS[1]

    @property
    def has_transom_over_flat_buttocks(self) -> bool:
        return (foot := self.transom_foot) is not None and self._run_below(foot) > limit.STEM_RUNS[1]

    @property
    def is_two_hulls(self) -> bool:
        return bool(self.split.mean() > limit.DEMIHULL_D)

    @property
    def has_twin_skegs(self) -> bool:
        return _foot(self.split & (limit.SKEG_LEVEL_D > _HEIGHTS), limit.SKEG_LEVEL_D / 3) is not None

    @property
    def has_bulb(self) -> bool:
        nose = self._nose
        return nose is not None and self.girth[nose] > limit.BULB_GIRTH_B and not self.split[nose]

    @property
    def has_boss(self) -> bool:
        """A narrow body that is cut away below as well as above. An ice knife stands on the keel."""
        if (nose := self._nose) is None or self.girth[nose] > limit.BOSS_GIRTH_B or self.has_icebreaking_stem:
            return False
        return bool(self.reach[nose] - self.reach[nose // 2] > limit.BULB_L * self.length)

    @property
    def has_counter(self) -> bool:
        """A sternpost, and over it a short flat overhang that turns upright again."""
        gains = self.gains
        for start, stop in runs(gains > limit.COUNTER_RUN).tolist():
            post = gains[max(start - round(limit.UPRIGHT_D * _LEVELS), 0) : start]
            overhang = gains[start:stop]
            if (
                _HEIGHTS[start] > limit.STERNPOST_D
                and np.median(post) < limit.COUNTER_RUN / 2
                and overhang.sum() * self.depth / _LEVELS > limit.COUNTER_L * self.length
                and len(overhang) < limit.COUNTER_D * _LEVELS
                and stop < _LEVELS
            ):
                return True
        return False

    @property
    def has_icebreaking_stem(self) -> bool:
        low, middle, high = np.interp(np.linspace(*limit.STEM_LEVELS_D, 3), _HEIGHTS, self.reach)
        run = (high - low) / (np.ptp(limit.STEM_LEVELS_D) * self.depth)
        straight = abs(2 * middle - low - high) < limit.STRAIGHT_RUN * (high - low) / 2
        return bool(straight and limit.STEM_RUNS[0] < run < limit.STEM_RUNS[1])

    @property
    def overhang(self) -> float:
        """From a tenth of the depth upward."""
        return float(self.reach.max() - self.reach[_LEVELS // 10])

    @property
    def upright_foot(self) -> float | None:
        """The height from which the end stands upright, at its outermost."""
        outermost = self.reach > self.reach.max() - limit.OUTERMOST_D * self.depth
        return _foot((self.gains < limit.UPRIGHT_RUN) & outermost)

    @property
    def is_cruiser(self) -> bool:
        """It overhangs to about the waterline, on an underside that is no stem, and is upright above."""
        high = (foot := self.upright_foot) is not None and foot > limit.OVERHANG_FOOT_D
        plain = self.transom_foot is None and not self.has_icebreaking_stem
        return high and plain and self.overhang > limit.OVERHANG_END_L * self.length

    @property
    def is_inverted(self) -> bool:
        """It recedes from a low nose, with next to no overhang under that. A propeller boss is no nose."""
        low = _HEIGHTS[np.argmax(self.reach)] < limit.OVERHANG_FOOT_D
        receding = np.median(self.gains[_LEVELS // 2 :]) < -limit.INVERTED_RUN
        plain = self.transom_foot is None and self.overhang < limit.OVERHANG_END_L * self.length
        return bool(low and receding and plain and not self.has_boss)

    @property
    def _nose(self) -> int | None:
        """The level of a body that has a hollow above it. An inverted stem recedes without one."""
        reach = self.reach[: np.flatnonzero(self.gains > -limit.PLUMB)[-1] + 1]
        protrusions = reach - np.minimum.accumulate(reach[::-1])[::-1]
        return int(np.argmax(protrusions)) if protrusions.max() > limit.BULB_L * self.length else None

    def _run_below(self, height: float) -> float:
        """Length gained per height over the upper half of the way up to there."""
        low, high = np.interp([height / 2, height], _HEIGHTS, self.reach)
        return float(high - low) / (max(height, 1 / _LEVELS) / 2 * self.depth)


def _foot(levels: Mask, least_height: float = limit.UPRIGHT_D) -> float | None:
    """Where the lowest stretch of these levels begins that is high enough to count."""
    stretches = [start for start, stop in runs(levels).tolist() if stop - start >= least_height * _LEVELS]
    return stretches[0] / _LEVELS if stretches else None


def measure_ends(shell: Mesh) -> tuple[End, End] | None:
    """The ends at the lesser and at the greater x; None if the shell has no common height."""
    low, high = bounds(shell.vertices)
    length, stations = high[X] - low[X], midpoints(low[X], high[X], _STATIONS)
    keels, tops = (box[:, Z] for box in extremes(shell.vertices, shell.triangles, X, stations))
    keel = np.nanmedian(keels)
    sheers = np.array([np.nanmax(tops[:_TIP]), np.nanmax(tops[-_TIP:])])
    depth = np.nanquantile(tops[2 * _TIP : -2 * _TIP], limit.LOW_SHEER) - keel
    # Both ends reach every level. A bulb that is longer than the tip is not the end's top.
    depth = min(depth, np.nanmax(tops[: 2 * _TIP]) - keel, np.nanmax(tops[-2 * _TIP :]) - keel)
    levels = keel + depth * _HEIGHTS
    lesser, greater = (box[:, X] for box in extremes(shell.vertices, shell.triangles, Z, levels))
    if not depth > 0 or np.isnan(lesser).all():
        return None
    known = np.isfinite(lesser)  # a level may run in a seam
    lesser, greater = (np.interp(levels, levels[known], end[known]) for end in (lesser, greater))

    behind = (
        np.array([limit.NEAR_TIP_L, limit.BEHIND_TIP_L, limit.BULB_GIRTH_AT_L, limit.SKEG_LEAD_L]) * length
    )
    x = np.array([lesser + behind[:, None], greater - behind[:, None]])
    outer, split = _breadths(shell, x, levels)
    outer /= max(high[Y], -low[Y])

    middle = slice(_STATIONS // 3, 2 * _STATIONS // 3)
    pitch = np.nan_to_num(np.nanmedian(np.diff(keels[middle]))) * (_STATIONS - _TIP) / 2
    aft, fore = (
        End(
            length,
            depth,
            reach,
            outer[n, 0],
            outer[n, 1],
            outer[n, 2],
            split[n, 3],
            (sheers[n], sheers[n] - side * pitch),
        )
        for n, (side, reach) in enumerate(((-1, -lesser), (1, greater)))
    )
    return aft, fore


def _breadths(shell: Mesh, x: Floats, levels: Floats) -> tuple[Floats, Mask]:
    """At each x and level: the outermost half breadth, and whether the innermost shell faces inboard."""
    rays = np.stack(np.broadcast_arrays(x, 0.0, levels), axis=-1).reshape(-1, 3)
    hits = cast(shell.vertices, shell.triangles, rays, Y)
    outer, inner = np.zeros(len(rays)), np.full(len(rays), np.inf)
    np.maximum.at(outer, hits.ray, np.abs(hits.distance))
    np.minimum.at(inner, hits.ray, np.abs(hits.distance))
    innermost = np.abs(hits.distance) <= inner[hits.ray]
    inward = shell.area_vectors[hits.triangle, Y] * hits.distance < 0
    split = hits.any(innermost & inward, len(rays)) & (outer > inner)
    return outer.reshape(x.shape), split.reshape(x.shape)
