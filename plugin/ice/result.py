"""A hull with what its ice class requires. Its faces are not cut until they are asked for."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any, Self

from icebelt.plugin.errors import as_input_error
from icebelt.plugin.shipfile import FrameTable, IceInputs, ShipFile, rule_sets
from icebelt.plugin.shipfile.validation import plain
from icebelt.rules.checks import no_pass
from icebelt.rules.figure import Figure, Finding, leaves
from icebelt.rules.requirements import Area, Chapter, Check, Requirements, Verdict
from icebelt.rules.structure import STEEL_T_M3

if TYPE_CHECKING:
    from icebelt.geometry import Hull
    from icebelt.geometry.primitives.arrays import Floats
    from icebelt.plugin.ice.layout.as_built import Survey
    from icebelt.plugin.ice.layout.framework import Framework
    from icebelt.plugin.ice.layout.schedule import Schedule
    from icebelt.plugin.ice.layout.tiles import Tiles
    from icebelt.plugin.ice.painting import Painting

_BROKEN = (
    "The UIWL is a broken line. Each half of the ship is measured on its own leg, and the displacement is "
    "the greater under the two legs, each carried on."
)


@dataclass(frozen=True, eq=False, repr=False)
class Result:
    hull: Hull
    requirements: Requirements
    ship_file: ShipFile
    ice: IceInputs
    framework: Framework | None = None
    """Where the ship file has a layout."""

    @classmethod
    def of(cls, hull: Hull, file: ShipFile, inputs: IceInputs) -> Self:
        found = cls(hull, inputs.requirements(hull), file, inputs)
        if inputs.layout is not None:
            from icebelt.plugin.ice.layout.framework import Framework

            with as_input_error():
                framework = Framework.of(found.painting, inputs, found.frames_or_default)
                found = replace(found, requirements=framework.requirements(), framework=framework)
        checked = [code for code, area in found.areas.items() if getattr(area, "checks", None)]
        if bare := [code for code in checked if not found.surface_m2[code]]:
            found = replace(found, requirements=_without_passes(found.requirements, bare))
        return found._with_surveys() if file.as_built_path else found

    def _with_surveys(self) -> Self:
        from icebelt.plugin.ice.layout.as_built import surveys

        assert self.schedule is not None and self.ship_file.as_built_path is not None
        found = Chapter("as_built", "Plates as built", surveys(self.ship_file.as_built_path, self.schedule))
        result = replace(
            self, requirements=replace(self.requirements, chapters=(*self.requirements.chapters, found))
        )
        vars(result)["schedule"] = self.schedule
        return result

    @property
    def surveys(self) -> Mapping[str, Survey]:
        """The plates that the file `as_built` has figures for, by name and side."""
        found: Any = next(
            (chapter.content for chapter in self.requirements.chapters if chapter.key == "as_built"), {}
        )
        return dict(found)

    @cached_property
    def schedule(self) -> Schedule | None:
        """The plates, where the ship file has `[plates]`."""
        if self.ice.plates is None:
            return None
        from icebelt.plugin.ice.layout.schedule import Schedule

        return Schedule(self.painting, self.ice, self.ice.plates, self.frames_or_default, self.framework)

    @cached_property
    def bay_tiles(self) -> Tiles | None:
        from icebelt.plugin.ice.layout import tiles

        return tiles.of_bays(self.framework) if self.framework else None

    @cached_property
    def plate_tiles(self) -> Tiles | None:
        from icebelt.plugin.ice.layout import tiles

        return tiles.of_plates(self.schedule, self.surveys) if self.schedule else None

    @cached_property
    def structure_lines(self) -> dict[str, list[Floats]]:
        """Frames, supports, seams and butts on the port side, as far as the ship file has them."""
        from icebelt.plugin.ice.layout import tiles

        return tiles.lines(self.framework, self.schedule)

    @property
    def frames_or_default(self) -> FrameTable:
        return self.frame_table or FrameTable(zero_x_m=0, spacing_m=self.ice.ship.structure.common.spacing_m)

    @property
    def name(self) -> str:
        file = self.ship_file
        return (
            file.name if file.path or file.ship.name or file.ship.hull else Path(self.hull.source.name).stem
        )

    @property
    def areas(self) -> Mapping[str, Area]:
        return self.requirements.areas

    @property
    def frame_table(self) -> FrameTable | None:
        return self.ship_file.frame_table

    @property
    def input_paths(self) -> tuple[Path, ...]:
        """The files that no output may replace."""
        path = self.hull.source.path
        return (*self.ship_file.input_paths, *([path] if path else []))

    @cached_property
    def inputs(self) -> dict[str, Any]:
        """What was given, flags and ship file together, laid out as a ship file."""
        tables = self.ship_file.tables
        ship = plain(self.ship_file.ship) | {"ice_class": self.ice.ice_class}
        if ship.pop("hull", None):
            ship["hull"] = self.hull.source.name
        used = ("structure", "frames", "layout", "plates", *(own.rule_set for own in self.ice.each))
        return {"ship": ship} | {name: plain(tables[name]) for name in used if name in tables}

    @cached_property
    def warnings(self) -> tuple[str, ...]:
        from icebelt.plugin.ice.doubts import doubts

        found = (
            *self.ship_file.warnings,
            *self.hull.warnings,
            *doubts(self.painting, self.ice, self.framework.typed if self.framework else self.requirements),
            *self.requirements.warnings,
        )
        return tuple(dict.fromkeys((*found, *self._idle_tables())))

    def _idle_tables(self) -> Iterator[str]:
        structure = self.ice.ship.structure
        yield from self.ship_file.set_aside
        yield from structure.notes
        if self.ship_file.as_built_path and not self.surveys:
            yield f"{self.ship_file.as_built_path.name} has nothing filled in, so it checks no plate."
        if codes := [code for code in structure.areas if code not in self.areas]:
            yield f"[structure] for {', '.join(codes)} has no effect: the areas are {', '.join(self.areas)}."
        read = [own.rule_set for own in self.ice.each]
        for name in rule_sets.NAMES:
            if name not in read and self.ship_file.tables.get(name):
                yield f"[{name}] has no effect: {self.ice.ice_class} reads [{'] and ['.join(read)}]."

    @property
    def assumptions(self) -> tuple[str, ...]:
        legs = self.painting.uiwl_legs
        afloat = dict.fromkeys(sentence for leg in legs for sentence in leg.assumptions)
        broken = [_BROKEN] * (len(legs) > 1)
        return (*self.hull.assumptions, *afloat, *broken, *self.requirements.assumptions, *self._as_laid())

    def _as_laid(self) -> Iterator[str]:
        if (self.framework or self.ice.plates) and self.frame_table is None:
            yield "Frame 0 is at the hull's aft end, and frames are numbered spacing_m apart ([frames])."
        if self.ice.plates:
            from icebelt.plugin.ice.layout.schedule import assumptions

            yield from assumptions(self.ice.plates)

    @cached_property
    def overridden(self) -> tuple[str, ...]:
        """A sentence for each value that the user put in place of the rule's or the hull's."""
        sentences: dict[str, None] = {}
        seen: set[int] = set()
        pending = [value for _, value in leaves(self.requirements.chapters, Figure | Finding)]
        for value in pending:
            if id(value) in seen or not isinstance(value, Figure | Finding):
                continue
            seen.add(id(value))
            working = value.working
            pending.extend(working.inputs.values())
            if working.overridden:
                shown = f"{value:g} {working.unit}".strip() if isinstance(value, Figure) else value
                sentences[f"{working.label}: {shown}, {working.note}."] = None
        return tuple(sentences)

    @cached_property
    def checks(self) -> dict[str, Check]:
        """Every check of the given design, by its path in `result.json`."""
        chapters = {chapter.key: chapter.content for chapter in self.requirements.chapters}
        return dict(leaves(chapters, Check))

    @cached_property
    def utilisation(self) -> dict[str, float]:
        """The greatest utilisation in each area that has one."""
        greatest: dict[str, float] = {}
        for path, check in self.checks.items():
            chapter, _, rest = path.partition(".")
            if chapter == "areas" and check.utilisation is not None:
                code = rest.partition(".")[0]
                greatest[code] = max(check.utilisation, greatest.get(code, 0.0))
        return greatest

    @cached_property
    def failing(self) -> frozenset[str]:
        """The areas that fail a check. Some checks, such as a steel grade's, have no utilisation."""
        failed = (path.split(".") for path, check in self.checks.items() if check.verdict is Verdict.FAIL)
        return frozenset(parts[1] for parts in failed if parts[0] == "areas")

    @property
    def exit_status(self) -> int:
        """1 if a check fails; else 3 if a part is outside the rule; else 0."""
        if any(check.verdict is Verdict.FAIL for check in self.checks.values()):
            return 1
        return 3 if self.requirements.outside_rule else 0

    @property
    def verdict(self) -> str:
        """The outcome in a sentence or two."""
        counts = {verdict: sum(c.verdict is verdict for c in self.checks.values()) for verdict in Verdict}
        passed, failed, open_ = (counts[v] for v in (Verdict.PASS, Verdict.FAIL, Verdict.NOT_ASSESSED))
        if failed:
            text = f"The given design fails {failed} of {passed + failed} checks"
        elif passed:
            text = (
                f"The given design passes {'its one check' if passed == 1 else f'all {passed} checks made'}"
            )
        else:
            text = "Requirements only: no given scantling was checked"
        text += f"; {open_} not assessed." if open_ else "."
        classes = self.requirements.class_of
        checked = {classes.get(path.split(".")[1]) for path in self.checks if path.startswith("areas.")}
        if checked and (
            unchecked := [name for name in dict.fromkeys(classes.values()) if name not in checked]
        ):
            text += f" It is not checked as {' or '.join(unchecked)}."
        return f"{text} A part of the ship is outside the rule." if self.requirements.outside_rule else text

    @cached_property
    def painting(self) -> Painting:
        from icebelt.plugin.ice.painting import Painting

        return Painting(self.hull, self.requirements)

    @cached_property
    def surface_m2(self) -> dict[str, float]:
        """The shell in each area, both sides of the ship."""
        with as_input_error():
            surfaces = self.painting.surface_m2
        return {code: float(surfaces.get(code, 0.0)) for code in self.areas}

    @property
    def plate_mass_t(self) -> dict[str, float]:
        """The mass of the required plating, rounded up to `t_plate_mm`, in each area that has any."""
        return {
            code: self.surface_m2[code] * area.t_plate_mm / 1000 * STEEL_T_M3
            for code, area in self.areas.items()
            if area.t_plate_mm is not None
        }


def _without_passes(found: Requirements, codes: Sequence[str]) -> Requirements:
    """A rule set knows where an area may lie, and only the hull whether any shell is there."""
    areas: dict[str, Any] = dict(found.areas)
    for code in codes:
        checks = {key: no_pass(check, f"{code} has no shell.") for key, check in areas[code].checks.items()}
        areas[code] = replace(areas[code], checks=checks)
    chapters = (replace(c, content=areas) if c.key == "areas" else c for c in found.chapters)
    return replace(found, areas=areas, chapters=tuple(chapters))
