"""From the stations of a region to its design load (3.10.3)."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import ClassVar

from icebelt.rules.figure import Figure, Finding, Grade, Working, given
from icebelt.rules.lookup import ClassLookup
from icebelt.rules.rs import load_formulas as rule
from icebelt.rules.rs import shape_factors, tables
from icebelt.rules.rs.clauses import clause
from icebelt.rules.rs.options import Region
from icebelt.rules.rs.stations import Station
from icebelt.rules.table import Table

LEAST_ALPHA_DEG = 3.0
VERTICAL_BETA_DEG = 5.0
SLOPING, VERTICAL, LEFT_OUT = "sloping", "vertical", "left out"
BOTH = "sloping and vertical"


@dataclass(frozen=True, kw_only=True)
class Case:
    """The load by one set of formulas."""

    HEADLINE: ClassVar = ("v_m", "u_m", "u_lm", "pressure_kpa", "height_m", "width_m")

    v_m: Figure | None = None
    u_m: Figure | None = None
    """The factor of the load's height."""
    u_lm: Figure | None = None
    beta_m_deg: Figure | None = None
    displacement_factor: Figure | None = None
    pressure_kpa: Figure
    height_m: Figure
    width_m: Figure


@dataclass(frozen=True)
class Patch:
    HEADLINE: ClassVar = ("pressure_mpa", "height_m", "width_m")

    pressure_kpa: Figure
    pressure_mpa: Figure
    average_pressure_mpa: Figure
    """The pressure again: this rule spreads it evenly."""
    height_m: Figure
    width_m: Figure | None
    """The rule's length l."""

    @classmethod
    def of(cls, pressure_kpa: Figure, height_m: Figure, width_m: Figure | None) -> Patch:
        converted, source = rule.in_megapascals(pressure_kpa), pressure_kpa.working
        pressure_mpa = Figure(converted, replace(converted.working, clause=source.clause, grade=source.grade))
        return cls(pressure_kpa, pressure_mpa, pressure_mpa, height_m, width_m)


@dataclass(frozen=True)
class Load:
    cases: Mapping[str, Case]
    patch: Patch | None
    reason: str | None = None
    """Why the rule gives no patch."""

    @classmethod
    def greatest_of(cls, cases: Mapping[str, Case]) -> Load:
        return cls(cases, Patch.of(*(_governing(cases, key) for key in _PARAMETERS)))


@dataclass(frozen=True)
class Impact:
    """What the load depends on besides the stations."""

    lookup: ClassLookup
    length_m: float
    displacement_t: float
    compliant_form: bool | None
    sloping_limit_m: float | None
    """0.58 b, for Ice1 to Ice3."""

    def rated(self, station: Station, on_bulb: bool = False) -> Station:
        """The station with its kind and the shape factors of that kind."""
        x, L, alpha, beta = station.aft_of_fp_m, self.length_m, station.alpha_deg, station.design_beta_deg
        if alpha <= LEAST_ALPHA_DEG:
            return of_kind(station, LEFT_OUT, "α is 3° or less")
        if on_bulb or station.beta_deg <= VERTICAL_BETA_DEG:
            station = of_kind(station, VERTICAL, "it lies on the bulb" if on_bulb else "β is 5° or less")
            return self._vertical_factors(station)
        if self.sloping_limit_m is not None and x > self.sloping_limit_m:
            return of_kind(station, LEFT_OUT, "it slopes, and lies aft of 0.58 b")
        if beta > VERTICAL_BETA_DEG:
            station = of_kind(station, SLOPING, "β is over 5°")
        else:  # the sloping formulas have no value for an upright side, so they take the waterline's own β
            beta = station.beta_deg
            station = of_kind(station, BOTH, "β is over 5° at the UIWL, and 5° or less lower down")
            station = replace(station, beta_normal_deg=shape_factors.normal_frame_angle(alpha, beta))
            station = self._vertical_factors(station)
        return replace(
            station,
            v_compliant=shape_factors.v_compliant(x, L, alpha, beta),
            u_compliant=shape_factors.u_compliant(x, L, alpha, beta),
            v_other=shape_factors.v_other(x, L, alpha, station.beta_normal_deg),
            u_other=shape_factors.u_other(x, L, alpha, station.beta_normal_deg),
        )

    def load(
        self, stations: Sequence[Station], supports_m: float | None, rows: tuple[str, str] = ("a_1", "C_1")
    ) -> Load:
        """The greatest p, b and l that these rated stations give.

        `supports_m` limits a vertical side's b. `rows` are the region's own in `SLOPING_BOW`.
        """
        sloping, vertical = ([s for s in stations if s.kind in (kind, BOTH)] for kind in (SLOPING, VERTICAL))
        forms = {True: ["compliant"], False: ["other"], None: ["compliant", "other"]}[self.compliant_form]
        cases = {form: self._sloping(sloping, form, rows) for form in forms if sloping}
        if vertical:
            if self._row is None:
                return Load(cases, None, self._out_of_range(vertical))
            case = self._vertical(vertical, self._row, supports_m)
            if min(case.pressure_kpa, case.width_m) <= 0:
                return Load(cases, None, "it is so blunt that a shape factor of 3.10.3.8 is not positive")
            cases["vertical"] = case
        if not cases:
            return Load(cases, None, "no station there has a waterline angle over 3°")
        return Load.greatest_of(cases)

    def past_peak(self, station: Station) -> bool:
        """Whether the rule's parabola in α has turned, so that a blunter waterline gets less pressure."""
        if station.v_vertical is None or self._row is None:
            return False
        terms = self._terms(tables.PRESSURE_TERMS, self._row)
        blunter = shape_factors.v_vertical(station.aft_of_fp_m, self.length_m, station.alpha_deg + 1, *terms)
        return blunter < station.v_vertical

    @property
    def _row(self) -> str | None:
        return tables.vertical_row(self.lookup.ice_class, self.displacement_t)

    def _out_of_range(self, vertical: Sequence[Station]) -> str:
        where = ", ".join(f"{station.aft_of_fp_m:.1f}" for station in vertical)
        if tables.is_arctic(self.lookup.ice_class):
            covered = f"up to Arc7, not for {self.lookup.ice_class}"
        else:
            covered = f"from 1,000 to 200,000 t, not for {self.displacement_t:,.0f} t"
        return f"the side at x = {where} m counts as vertical, which 3.10.3.8 covers only {covered}"

    def _terms(self, table: Table, row: str) -> list[Figure]:
        return [self.lookup.figure(table, row, column, column) for column in table.columns]

    def _vertical_factors(self, station: Station) -> Station:
        if self._row is None:
            return station
        x, L, alpha, ice_class = station.aft_of_fp_m, self.length_m, station.alpha_deg, self.lookup.ice_class
        if not tables.is_arctic(ice_class):
            height = shape_factors.u_height(x, L, *self._terms(tables.HEIGHT_TERMS, ice_class))
            station = replace(station, u_height=height)
        return replace(
            station,
            v_vertical=shape_factors.v_vertical(x, L, alpha, *self._terms(tables.PRESSURE_TERMS, self._row)),
            u_length=shape_factors.u_length(x, L, alpha, *self._terms(tables.LENGTH_TERMS, self._row)),
        )

    def _sloping(self, stations: Sequence[Station], form: str, rows: tuple[str, str]) -> Case:
        v_m, u_m = _greatest(stations, f"v_{form}", "v_m"), _greatest(stations, f"u_{form}", "u_m")
        beta = next(s.beta_normal_deg for s in stations if getattr(s, f"u_{form}") == u_m)
        label = "Normal frame angle where u is greatest"
        beta_m = Figure(beta, Working("β_m", label, "°", clause("3.4.1"), Grade.CIRCULAR, None, {"β′": beta}))
        a_1, C_1 = (self.lookup.figure(tables.SLOPING_BOW, row, row) for row in rows)
        k_delta = rule.displacement_factor(self.displacement_t)
        height = rule.sloping_height(C_1, k_delta, u_m)
        return Case(
            v_m=v_m,
            u_m=u_m,
            beta_m_deg=beta_m,
            displacement_factor=k_delta,
            pressure_kpa=rule.sloping_pressure(a_1, v_m, self.displacement_t),
            height_m=height,
            width_m=rule.sloping_length(height, beta_m, k_delta),
        )

    def _vertical(self, stations: Sequence[Station], row: str, supports_m: float | None) -> Case:
        def reference(column: str) -> Figure:
            return self.lookup.figure(tables.REFERENCE_LOAD, row, column, column)

        v_m, u_lm = _greatest(stations, "v_vertical", "v_m"), _greatest(stations, "u_length", "u_lm")
        if tables.is_arctic(self.lookup.ice_class):
            pressure, length = rule.arctic_pressure, rule.arctic_length
            u_bm, height = None, rule.arctic_height(reference("b_H"))
        else:
            small = self.displacement_t <= tables.SMALL_SHIP_T
            pressure = rule.small_ship_pressure if small else rule.large_ship_pressure
            length = rule.small_ship_length if small else rule.large_ship_length
            u_bm = _greatest(stations, "u_height", "u_m")
            height = rule.vertical_height(reference("b_ref"), u_bm)
        return Case(
            v_m=v_m,
            u_m=u_bm,
            u_lm=u_lm,
            pressure_kpa=pressure(reference("p_ref"), v_m, self.displacement_t),
            height_m=height if supports_m is None else rule.supported_height(height, supports_m),
            width_m=length(reference("l_ref"), u_lm, self.displacement_t),
        )


_PARAMETERS = {
    "pressure_kpa": ("p", "Ice pressure", "kPa"),
    "height_m": ("b", "Height of the load", "m"),
    "width_m": ("l", "Length of the load", "m"),
}


def of_kind(station: Station, kind: str, why: str) -> Station:
    working = Working("side", "Kind of side", "", clause("3.1"), Grade.CIRCULAR, note=why)
    return replace(station, kind=Finding(kind, working))


def with_given(by_rule: Patch | None, own: Region) -> Patch | None:
    """The user's load for a region, in place of the rule's if there is one."""
    if own.pressure_kpa is None or own.height_m is None:
        return by_rule
    if by_rule is not None and by_rule.width_m is not None:
        return Patch.of(
            by_rule.pressure_kpa.overridden_by(own.pressure_kpa),
            by_rule.height_m.overridden_by(own.height_m),
            by_rule.width_m.overridden_by(own.width_m),
        )
    return Patch.of(
        given(own.pressure_kpa, *_PARAMETERS["pressure_kpa"], clause("3.2")),
        given(own.height_m, *_PARAMETERS["height_m"], clause("3.3")),
        None if own.width_m is None else given(own.width_m, *_PARAMETERS["width_m"], clause("3.4")),
    )


def _greatest(stations: Sequence[Station], key: str, symbol: str) -> Figure:
    station = max(stations, key=lambda station: getattr(station, key))
    factor: Figure = getattr(station, key)
    source, label = factor.working, f"Greatest s{factor.working.label[1:]}"
    note = f"at x = {station.aft_of_fp_m:.2f} m"
    inputs = {source.symbol: factor}
    return Figure(factor, Working(symbol, label, "", source.clause, Grade.CIRCULAR, None, inputs, note=note))


def _governing(cases: Mapping[str, Case], key: str) -> Figure:
    candidates: dict[str, Figure] = {name: getattr(case, key) for name, case in cases.items()}
    name = max(candidates, key=candidates.__getitem__)
    limits = {case: float(value) for case, value in candidates.items()}
    source = candidates[name].working.clause
    working = Working(*_PARAMETERS[key], source, Grade.CIRCULAR, None, candidates, limits, name)
    # The choice is no firmer than the weakest of the candidates.
    working = replace(working, grade=working.weakest_grade, inputs={working.symbol: candidates[name]})
    return Figure(candidates[name], working)
