"""The direct calculation of one area's grillage, from an assessment to a verdict."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

from icebelt.plugin.ice.result import Result
from icebelt.plugin.shipfile import ShipFile, ice_inputs
from icebelt.plugin.studies.grillage.analysis import Case, Solution, prepare
from icebelt.plugin.studies.grillage.arrangement import Arrangement, arrange
from icebelt.plugin.studies.grillage.belt import Belt
from icebelt.plugin.studies.grillage.deck import POISSONS_RATIO, YOUNGS_MODULUS_MPA
from icebelt.plugin.studies.grillage.mesh import IMPERFECTION
from icebelt.plugin.studies.grillage.settings import Settings
from icebelt.plugin.studies.grillage.solver import Solver
from icebelt.rules.polar.grillage import WORST_ASPECT_RATIO, DesignLoad, design_load
from icebelt.rules.polar.tables import Lookup
from icebelt.rules.requirements import Verdict

_FORCE_TOLERANCE = 0.01
# An assessment's assumption ends with the key that changes it. Only these bear on a grillage.
_KEYS_THAT_MATTER = (
    "rudder_stock_x_m", "displacement_t", "icebreaker", "azimuthing", "astern", "spacing_m", "span_m",
    "framing", "yield_mpa", "protected", "frame_yield_mpa", "frame_deduction_mm",
)  # fmt: skip
_MODEL = (
    f"Steel has E = {YOUNGS_MODULUS_MPA:,.0f} MPa and ν = {POISSONS_RATIO}. Displacements are large, and the "
    f"pressure follows the shell. Each web leans and bows by 1/{1 / IMPERFECTION:.0f} of its height at "
    "the start.",
    "Webs are whole and welded to all that crosses them. Cut-outs, which weaken a grillage, are not "
    "modelled; nor are web stiffeners and brackets, which strengthen it.",
    "The belt's local frames run from deck to deck and bulkhead to bulkhead, as shell elements throughout.",
)


@dataclass(frozen=True)
class Study:
    """The load cases, ready to be solved."""

    assessment: Result
    area: str
    settings: Settings
    arrangement: Arrangement
    load: DesignLoad
    belt_m: tuple[float, float]
    cases: tuple[Case, ...]

    @property
    def title(self) -> str:
        return f"{self.assessment.name}: {self.assessment.requirements.notation}, grillage in {self.area}"

    @property
    def warnings(self) -> tuple[str, ...]:
        return (*self.assessment.warnings, *self.arrangement.warnings, *self._mesh_warnings())

    @property
    def assumptions(self) -> tuple[str, ...]:
        found = self.assessment
        endings = tuple(f"({key})." for key in _KEYS_THAT_MATTER)
        inherited = (text for text in found.requirements.assumptions if text.endswith(endings))
        return (
            *self.arrangement.assumptions,
            *_MODEL,
            *found.overridden,
            *found.hull.assumptions,
            *inherited,
        )

    def _mesh_warnings(self) -> Iterator[str]:
        worst = max(case.mesh.quality.worst_aspect_ratio for case in self.cases)
        if worst > WORST_ASPECT_RATIO:
            yield f"The worst element is 1:{worst:.1f}, beyond the rule's 1:{WORST_ASPECT_RATIO:g}."
        least = min(case.load.resultant_area_m2 / case.load.area_m2 for case in self.cases)
        if least < 1 - _FORCE_TOLERANCE:
            yield f"The shell curves under the patch, so the resultant is {1 - least:.1%} less than P·b·w."


@dataclass(frozen=True)
class Outcome:
    study: Study
    solver: Solver
    solutions: tuple[Solution, ...]

    @property
    def verdict(self) -> Verdict:
        verdicts = {solution.check.verdict for solution in self.solutions}
        return next(v for v in (Verdict.FAIL, Verdict.NOT_ASSESSED, Verdict.PASS) if v in verdicts)

    @property
    def exit_status(self) -> int:
        """The rule asks for the capacity to be shown, so what was not shown is no pass."""
        return 0 if self.verdict is Verdict.PASS else 1

    @property
    def governing(self) -> Solution:
        """Of the cases that give the verdict, the one with the least capacity."""
        deciding = (s for s in self.solutions if s.check.verdict is self.verdict)
        return min(deciding, key=lambda s: s.capacity.pressure_mpa if s.capacity else 0.0)

    @property
    def summary(self) -> str:
        found, place = self.governing.capacity, self.governing.case.title.lower()
        design = f"the design pressure of {self.study.load.pressure_mpa:.2f} MPa"
        if found is None:
            return f"The grillage was not assessed: the solver gave no result at the {place}."
        carried = f"{'at least ' * found.is_lower_bound}{found.pressure_mpa:.2f} MPa at the {place}"
        opening = {
            Verdict.PASS: "The grillage passes",
            Verdict.FAIL: "The grillage fails",
            Verdict.NOT_ASSESSED: "The grillage is not shown to pass",
        }
        return f"{opening[self.verdict]}: it carries {carried}, against {design}."


def check_inputs(file: ShipFile) -> None:
    """Refuse a ship of another rule set before her hull is read."""
    inputs = ice_inputs(file)
    if inputs.rule_set != "polar":
        raise file.error(
            "The direct calculation is that of Polar Class, PC1 to PC7; this ship is "
            f"{inputs.ship.ice_class}."
        )


def build(assessment: Result, area: str, settings: Settings) -> Study:
    ice = assessment.ice
    lookup = Lookup(ice.ship.ice_class, ice.options.tables)
    belt = Belt.of(assessment.requirements, ice.ship.structure, area)
    surface = assessment.hull.side_points
    arrangement = arrange(settings, belt, surface)
    assert belt.area.area_factor is not None
    load = design_load(belt.area.area_factor, belt.patch, arrangement.web_frame_spacing_m, lookup)
    cases = tuple(
        prepare(
            p.name,
            p.title,
            arrangement.panel,
            surface,
            p.patch,
            float(load.pressure_mpa),
            settings.refinement,
        )
        for p in arrangement.places
    )
    return Study(
        assessment, area, settings, arrangement, load, belt.edges_m(arrangement.places[0].patch.x_m), cases
    )
