"""Design loads of mooring and towing fittings, and of the deck under them (Part III, 4.3 and 5.3)."""

from __future__ import annotations

from dataclasses import dataclass, replace

from icebelt.rules.checks import at_most
from icebelt.rules.equipment.deck import deck_checks
from icebelt.rules.equipment.options import (
    LEADS,
    MOORING,
    NORMAL_TOWING,
    OTHER_TOWING,
    POSTS,
    Fitting,
    Options,
)
from icebelt.rules.equipment.tables import ADDITIONS
from icebelt.rules.figure import Figure, Grade, given
from icebelt.rules.formula import formula, greatest, sin
from icebelt.rules.requirements import Check

_SWL, _TOW, _ACTION = "RS III 4.3.6", "RS III 5.3.8", "RS III 4.3.4.4"


@formula("P_m", "Design load on a mooring line", "kN", "RS III 4.3.4.1", Grade.CIRCULAR)
def mooring_load(MBL: float) -> float:
    return 1.15 * MBL


@formula("SWL", "Greatest safe working load", "t", _SWL, Grade.CIRCULAR)
def safe_working_load(MBL: float) -> float:
    return MBL / 9.80665


@formula(
    "P_t", "Design load on a tow line", "kN", "RS III 5.3.4", Grade.CIRCULAR, "0 stands for no such service"
)
def towing_load(T: float, MBL_tow: float) -> float:
    return greatest(normal_towing=1.25 * T, other_towing=MBL_tow)


@formula("P_sel", "Load for choosing a standard fitting", "kN", "RS III 4.3.1, 5.3.7", Grade.CIRCULAR)
def selection_load(MBL: float, T: float, MBL_tow: float) -> float:
    return greatest(mooring=MBL, normal_towing=T, other_towing=MBL_tow)


@formula("TOW", "Greatest safe towing load", "t", _TOW, Grade.UNVERIFIED)
def safe_towing_load(P_t: float) -> float:
    return 0.8 * P_t / 9.80665


@formula(
    "P", "Design load on the fitting and the deck", "kN", _ACTION, Grade.CIRCULAR, "φ is the line's turn"
)
def fitting_load(P_line: float, phi: float) -> float:
    return greatest(one_line=P_line, both_legs=2 * P_line * sin(phi / 2))


@formula(
    "P_post", "Load on either post", "kN", "RS III 4.3.1, 5.3.7", Grade.CIRCULAR,
    "a mooring line lies in figures of eight, a tow line's eye on one post; 0 stands for no such service",
)  # fmt: skip
def post_load(P_m: float, P_t: float) -> float:
    return greatest(mooring=2 * P_m, towing=P_t)


@formula("z_P", "Least height of the load above the base", "m", _ACTION, Grade.CIRCULAR)
def acting_height(H: float) -> float:
    return 4 / 5 * H


@dataclass(frozen=True)
class Lines:
    mooring_load_kn: Figure | None
    swl_t: Figure | None
    towing_load_kn: Figure | None
    tow_t: Figure | None


@dataclass(frozen=True)
class FittingLoads(Lines):
    kind: str
    purposes: tuple[str, ...]
    selection_load_kn: Figure
    design_load_kn: Figure
    post_load_kn: Figure | None
    acts_at: str
    acting_height_m: Figure | None
    corrosion_mm: Figure | None
    """None for a standard fitting, and where the Common Structural Rules set it."""
    wear_mm: Figure | None
    checks: tuple[Check, ...]


@dataclass(frozen=True)
class Additions:
    deck_corrosion_mm: Figure | None
    pedestal_corrosion_mm: Figure | None


def additions(options: Options) -> Additions:
    deck = options.deck_corrosion_mm
    return Additions(
        given(deck, "t_c", "Corrosion addition of the deck", "mm", "RS II 1.1.5") if deck else None,
        None
        if options.csr
        else _addition("pedestal", "corrosion", "t_c", "Corrosion addition of a pedestal"),
    )


def _addition(row: str, column: str, symbol: str, label: str) -> Figure:
    figure = ADDITIONS.figure(row, column, symbol, {})
    return Figure(figure, replace(figure.working, label=label))


def _line_loads(options: Options, purposes: tuple[str, ...]) -> list[float]:
    """Zero for a service that the fitting does not give."""
    stated = (
        (MOORING, options.mooring_line_mbl_kn, "MBL", "Ship design minimum breaking load"),
        (NORMAL_TOWING, options.towing_load_kn, "T", "Intended maximum towing load"),
        (OTHER_TOWING, options.tow_line_mbl_kn, "MBL_tow", "Breaking load of the tow line"),
    )
    return [
        given(kn, symbol, label, "kN") if kn and use in purposes else 0.0 for use, kn, symbol, label in stated
    ]


def lines(options: Options, purposes: tuple[str, ...] = (MOORING, NORMAL_TOWING, OTHER_TOWING)) -> Lines:
    mooring, normal, other = _line_loads(options, purposes)
    towing = towing_load(normal, other) if normal or other else None
    return Lines(
        mooring_load(mooring) if mooring else None,
        safe_working_load(mooring) if mooring else None,
        towing,
        safe_towing_load(towing) if towing else None,
    )


def fitting_loads(fitting: Fitting, options: Options) -> FittingLoads:
    line = lines(options, fitting.purposes)
    pull = max(load for load in (line.mooring_load_kn, line.towing_load_kn) if load is not None)
    turn = fitting.turn_deg if fitting.turn_deg is not None else 180.0 if fitting.kind in LEADS else 0.0
    marks = (("SWL", _SWL, line.swl_t, fitting.swl_t), ("TOW", _TOW, line.tow_t, fitting.tow_t))
    checks = [
        at_most(f"{fitting.name}: marked {mark}", clause, "t", limit, marked)
        for mark, clause, limit, marked in marks
        if marked is not None
    ]
    own_design = not fitting.standard
    acts_at, height = _point_of_action(fitting)
    return FittingLoads(
        **vars(line),
        kind=fitting.kind,
        purposes=fitting.purposes,
        selection_load_kn=selection_load(*_line_loads(options, fitting.purposes)),
        design_load_kn=fitting_load(pull, turn),
        post_load_kn=post_load(line.mooring_load_kn or 0.0, line.towing_load_kn or 0.0)
        if fitting.kind == "bitt"
        else None,
        acts_at=acts_at,
        acting_height_m=height,
        corrosion_mm=_addition("fitting", "corrosion", "t_c", "Corrosion addition")
        if own_design and not options.csr
        else None,
        wear_mm=_addition("fitting", "wear", "t_w", "Wear allowance") if own_design else None,
        checks=(*checks, *deck_checks(fitting.name, fitting.deck, "its deck stresses")),
    )


def _point_of_action(fitting: Fitting) -> tuple[str, Figure | None]:
    if fitting.fin_height_m is not None:
        return "the fins", given(
            fitting.fin_height_m, "z_P", "Height of the fins above the base", "m", _ACTION
        )
    if fitting.kind in LEADS:
        return "where the line turns", None
    if fitting.kind not in POSTS:
        return "where the line is attached", None
    if fitting.tube_height_m is None:
        return "4/5 of the tube's height", None
    height = acting_height(given(fitting.tube_height_m, "H", "Height of the tube", "m"))
    if fitting.tows:
        note = "taken for towing as for mooring"
        height = Figure(height, replace(height.working, grade=Grade.UNVERIFIED, note=note))
    return "4/5 of the tube's height", height
