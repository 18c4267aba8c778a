"""For the optimiser: the few bays of each area that have proved to govern, at any spacing."""

from __future__ import annotations

from functools import partial

import numpy as np

from icebelt.plugin.ice.layout.arrangement import is_oblique
from icebelt.plugin.ice.layout.framework import Framework
from icebelt.rules.bays import Critical, Criticals, Shapes, as_typed, is_along
from icebelt.rules.structure import STEEL_T_M3, Panel


class CriticalBays:
    """A bay's spacing is kept as a multiple of the typed one. Its span and angles hardly change with that."""

    def __init__(self) -> None:
        self._bays: dict[tuple[str, bool], set[tuple[float, ...]]] = {}
        self._frames: dict[tuple[str, bool], float] = {}

    def learn(self, framework: Framework) -> bool:
        """Take in the worst bays of a design. False if none of them is new."""
        known = sum(map(len, self._bays.values()))
        for bays in framework.classes:
            for code in set(bays.codes.tolist()):
                parts = [
                    n for n, part in enumerate(bays.parts) if part.code == code and not part.own_scantlings
                ]
                if not len(own := np.flatnonzero(np.isin(bays.laid.bays.part, parts))):
                    continue
                panel = bays.parts[parts[0]].panel
                rows = np.column_stack(bays.shapes) / (panel.spacing_m, 1, 1, 1)
                key = code, is_along(panel)
                self._bays.setdefault(key, set()).update(map(tuple, rows[bays.critical(own)].tolist()))
                self._frames[key] = float(
                    np.average(1 / rows[own, 0], weights=bays.laid.bays.surface_m2[own])
                )
        return sum(map(len, self._bays.values())) > known

    @property
    def by_area(self) -> dict[str, Criticals]:
        return {code: partial(self._of, code) for code, _ in self._bays}

    def _of(self, code: str, panel: Panel) -> Critical:
        if is_oblique(panel) or (key := (code, is_along(panel))) not in self._bays:
            return as_typed(panel)
        factor, span, web, framing = np.array(sorted(self._bays[key])).T
        shapes = Shapes(factor * panel.spacing_m, np.maximum(span, factor * panel.spacing_m), web, framing)
        return Critical(
            [shapes.panel(n, panel) for n in range(len(factor))], self._frames[key] / panel.spacing_m
        )


def true_mass_t(framework: Framework, code: str, panel: Panel) -> float | None:
    """Of plate and frames in an area's bays, on both sides. `panel` serves where no stretch has its own."""
    total = 0.0
    for bays in framework.classes:
        for index, part in enumerate(bays.parts):
            own, built = bays.of_part(index), part.panel if part.own_scantlings else panel
            if part.code != code or not len(own):
                continue
            if built.mass_kg_m2 is None:
                return None
            plate_kg_m2 = (built.thickness_mm or 0) * STEEL_T_M3
            frames_kg_m2 = (built.mass_kg_m2 - plate_kg_m2) * built.spacing_m / bays.shapes.spacing_m[own]
            total += (
                2
                * float(bays.laid.bays.surface_m2[own] @ (plate_kg_m2 * bays.plated[own] + frames_kg_m2))
                / 1000
            )
    return total
