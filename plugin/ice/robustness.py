"""A net under every rule set: say so if a result hangs on a few centimetres, or its bow is implausible."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import replace

from icebelt.plugin.errors import InputError
from icebelt.plugin.shipfile import IceInputs
from icebelt.rules.measurements import HullForm
from icebelt.rules.requirements import Area, BowReading, Mark, Requirements
from icebelt.rules.structure import Structure

STEP_M = 0.1
"""About what a draught is known to, early in a design."""
THICKNESS_SHARE = 0.03
"""Half a millimetre to one, which changes the plate that is ordered. A fair hull moves a tenth of it."""
BOUNDARY_SHARE = 0.02
"""Of L: a few frames. On a stem of 15° the boundaries move by 0.4 m."""
SHORTEST_BOW = 0.03
"""Of L. The bluntest tanker's entrance is twice as long."""


def sensitivities(hull: HullForm, inputs: IceInputs, found: Requirements) -> Iterator[str]:
    """What changes too much when the result is worked again with the UIWL a little higher and lower."""
    for step_m, way in ((STEP_M, "higher"), (-STEP_M, "lower")):
        if (other := _with_uiwl_moved(hull, inputs, step_m)) is None:
            continue
        reformed = [(a, b) for a, b in zip(found.bows, other.bows, strict=False) if a.form != b.form]
        moved = list(_moved(found, other))
        changes = [f"the {a.name} is {b.form}, not {a.form}" for a, b in reformed]
        changes += [
            f"{a.label} lies {b.aft_of_fp_m:.1f} m aft of FP, not {a.aft_of_fp_m:.1f} m" for a, b in moved
        ]
        changes += _thicknesses(found, other)
        if changes:
            causes, keys = _causes([a for a, _ in reformed], [a for a, _ in moved], found)
            yield (
                f"With the UIWL {100 * STEP_M:.0f} cm {way}, {'; '.join(changes)}. The result hangs on "
                f"{', and on '.join(causes)}. Check the hull there, or settle it with {keys}."
            )


def doubtful_bows(hull: HullForm, inputs: IceInputs, found: Requirements) -> Iterator[str]:
    for bow in found.bows:
        if bow.length_m < SHORTEST_BOW * found.length_m:
            nearest = [mark for mark in found.boundaries if mark.key][:1] if bow is found.bows[0] else []
            yield (
                f"The {bow.name} is only {bow.length_m:.2f} m long, under {SHORTEST_BOW:g} L, so its "
                f"stations say little of it. Check that end, or give {keys_of(nearest) or bow.load_key}."
            )
        if _thinner(bow, found) and _thinner(bow, _on_one_structure(hull, inputs)):
            own, midbody = (_thickness(found.areas[code]) for code in (bow.area, bow.midbody_area))
            yield (
                f"The {bow.name} needs {own:.1f} mm, less than the midbody's {midbody:.1f} mm. Check that "
                f"this end is the bow (--bow) and its angles, or give its load under {bow.load_key}."
            )


def keys_of(marks: Iterable[Mark]) -> str:
    """The keys that fix these boundaries, with a section that they share named once."""
    sections: dict[str, dict[str, None]] = {}
    for key in filter(None, (mark.key for mark in marks)):
        name, under, section = key.partition(" under ")
        sections.setdefault(under + section, {})[name] = None
    return ", ".join(_listed(list(names)) + section for section, names in sections.items())


def _listed(names: list[str]) -> str:
    return " and ".join(filter(None, (", ".join(names[:-1]), names[-1])))


def _with_uiwl_moved(hull: HullForm, inputs: IceInputs, step_m: float) -> Requirements | None:
    """None if the hull cannot float there, as at the edge of a model that is cut off at its waterline."""
    try:
        return inputs.changed(lambda s: s.floating_at(s.uiwl.raised(step_m), s.liwl)).requirements(hull)
    except InputError:
        return None


def _on_one_structure(hull: HullForm, inputs: IceInputs) -> Requirements:
    """A bow may well be thinner than the midbody for its closer frames or its better steel."""
    return inputs.changed(lambda ship: replace(ship, structure=Structure())).requirements(hull)


def _thickness(area: Area | None) -> float | None:
    return None if area is None else area.t_required_mm or area.t_net_mm


def _thinner(bow: BowReading, found: Requirements) -> bool:
    own, midbody = (_thickness(found.areas.get(code)) for code in (bow.area, bow.midbody_area))
    return own is not None and midbody is not None and own < midbody


def _moved(found: Requirements, other: Requirements) -> Iterator[tuple[Mark, Mark]]:
    """Boundaries that move along the ship. FP moves with the draught too, which is no fault."""
    others = {(mark.key, mark.cause): mark for mark in other.boundaries}
    for mark in found.boundaries:
        if mark.key and (twin := others.get((mark.key, mark.cause))):
            shift_m = (other.fp_x_m - twin.aft_of_fp_m) - (found.fp_x_m - mark.aft_of_fp_m)
            if abs(shift_m) > BOUNDARY_SHARE * found.length_m:
                yield mark, twin


def _thicknesses(found: Requirements, other: Requirements) -> list[str]:
    """The area that changes most, of those that change too much; the others follow it."""
    pairs = {
        code: (_thickness(area), _thickness(other.areas.get(code))) for code, area in found.areas.items()
    }
    shares = {code: abs(b / a - 1) for code, (a, b) in pairs.items() if a and b}
    if not (changed := [code for code, share in shares.items() if share > THICKNESS_SHARE]):
        return []
    code = max(changed, key=shares.__getitem__)
    rest = f" ({', '.join(c for c in changed if c != code)} likewise)" * (len(changed) > 1)
    return [f"{code} needs {pairs[code][1]:.1f} mm, not {pairs[code][0]:.1f} mm{rest}"]


def _causes(reformed: list[BowReading], moved: list[Mark], found: Requirements) -> tuple[list[str], str]:
    """What the changes come from, and the keys that would settle them."""
    causes = list(dict.fromkeys(str(mark.cause) for mark in moved))
    causes += ["angles that lie at the limit between two forms"] * bool(reformed)
    if not causes:
        keys = dict.fromkeys(bow.load_key for bow in found.bows)
        return ["a shape that changes fast with the draught"], " or ".join(keys) or "displacement_t"
    return causes, ", ".join(filter(None, (keys_of(moved), *(bow.form_key for bow in reformed))))
