"""Tell the bow from the stern.

Overhang, fullness and the keel's slope prove nothing on an ice-going hull: a spoon bow is blunter and
flatter than many a stern, and a double-acting stern is a bow. So only features count that one end has for
a purpose of its own. Where there is none, or they disagree, the user is asked.
"""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from icebelt.geometry.errors import MULTIHULL, HullError
from icebelt.geometry.recognition import thresholds as limit
from icebelt.geometry.recognition.ends import End

SURE, LIKELY = 2, 1
"""No bow has a sure sign of a stern. A likely sign has rare exceptions, such as a poop with no forecastle."""


class Sign(NamedTuple):
    heading: int
    """1 if it puts the bow at the greater x, else −1."""
    weight: int
    words: str


def refuse_two_hulls(*ends: End) -> None:
    """If all these ends are divided. A stern alone may be, by a notch for towing."""
    if all(end.is_two_hulls for end in ends):
        raise HullError(f"The model has two hulls side by side. {MULTIHULL}")


def bow_signs(lesser: End, greater: End) -> list[Sign]:
    forward, backward = (dict(_signs(*pair)) for pair in ((greater, lesser), (lesser, greater)))
    return [
        Sign(heading, weight, words)
        for heading, own, other in ((1, forward, backward), (-1, backward, forward))
        for words, weight in own.items()
        if words not in other  # what both ends have tells nothing
    ]


def agreed_heading(signs: list[Sign]) -> int:
    """1 or −1 where the signs clearly agree; else 0."""
    for heading in (1, -1):
        support, against = (sum(s.weight for s in signs if s.heading == way) for way in (heading, -heading))
        if support and support >= limit.MAJORITY * against:
            return heading
    return 0


def _signs(bow: End, stern: End) -> Iterator[tuple[str, int]]:
    """What speaks for taking the two ends this way round."""
    # Where both ends are flat, the model may be a table that stops at the perpendiculars.
    if stern.has_deep_transom and not (stern.may_be_a_cut_ramp and bow.transom_foot is not None):
        yield "a transom aft", SURE
    if stern.has_twin_skegs:
        yield "twin skegs aft", SURE
    if stern.has_counter:
        yield "a counter over a sternpost aft", LIKELY
    if bow.has_bulb:
        yield "a bulb forward", LIKELY
    if all(
        fore - aft > limit.SHEER_D * bow.depth for fore, aft in zip(bow.sheers, stern.sheers, strict=True)
    ):
        yield "a higher deck forward", LIKELY
    if bow.is_inverted and stern.is_cruiser:
        yield "an inverted stem and a cruiser stern", LIKELY
    if stern.has_boss:
        yield "a propeller boss aft", LIKELY
    if stern.has_transom_over_flat_buttocks and not stern.has_deep_transom:
        yield "a high transom over flat buttocks aft", LIKELY
    # A spoon bow may be rounded like a cruiser stern, but it is then the end with the longer overhang.
    raked = bow.upright_foot is None or bow.has_icebreaking_stem
    if stern.is_cruiser and raked and stern.overhang < bow.overhang:
        yield "a cruiser stern and a raked stem", LIKELY
