"""Every cell, against the regulation's own pages, in the order in which they print them."""

import pytest

from icebelt.rules.fsicr import class_named, tables

PRINTED = {
    "ice": {"level_ice": "1.0 0.8 0.6 0.4", "load_height": "0.35 0.30 0.25 0.22", "brash_ice": "1 1 0.8 0.6"},
    "least_output": {"new": "2800 1000 1000 1000", "existing": "2800 1000 740 740"},
    "propulsion": {"controllable": "2.03 1.44 1.18", "fixed": "2.26 1.60 1.31"},
    "old_output": {
        "f4_small": "0.22 0.18",
        "P0_small": "370 0",
        "f4_large": "0.13 0.11",
        "P0_large": "3070 2100",
    },
    "size_terms": {
        "bow_small": "30 230",
        "bow_large": "6 518",
        "other_small": "8 214",
        "other_large": "2 286",
    },
    "region_factors": {"bow": "1 1 1 1", "mid": "1 0.85 0.70 0.50", "stern": "0.75 0.65 0.45 0.25"},
    "overlap": {"greatest": "6 6 5 5"},
    "belt": {"above": ".6 .5 .4 .4", "bow": "1.2 .9 .7 .7", "mid": "1.2 .75 .6 .6", "stern": "1 .75 .6 .6"},
    "framing": {"above": "1.2 1 1 1", "bow": "- 1.6 1.6 1.6", "mid": "2 1.3 1.3 1.3", "stern": "1.6 1 1 1"},
    "end_factors": {"top_wing_tanks": "7", "single_deck": "6", "continuous": "5.7", "two_decks": "5"},
    "beam_factors": {"brackets": "13.3", "no_brackets": "11"},
    "web_frame_factors": {
        "alpha": "1.5 1.23 1.16 1.11 1.09 1.07 1.06 1.05 1.05 1.04 1.04",
        "gamma": "0 0.44 0.62 0.71 0.76 0.80 0.83 0.85 0.87 0.88 0.89",
    },
    "rudder_speed": {"least": "20 18 16 14"},
}


def test_every_cell():
    printed = {
        name: {
            row: tuple(None if c == "-" else float(c) for c in cells.split()) for row, cells in rows.items()
        }
        for name, rows in PRINTED.items()
    }
    assert {table.name: dict(table.rows) for table in tables.ALL} == printed
    assert tables.CLASSES == ("IA Super", "IA", "IB", "IC")
    assert list(map(float, tables.WEB_FRAME_FACTORS.columns)) == pytest.approx([n / 5 for n in range(11)])


@pytest.mark.parametrize(
    ("name", "spellings"),
    [
        (
            "IA Super",
            "IA Super|1AS|ias|ICE-1A*|Ice(1A*)|1A Super|E4|1AS FS|IAA|B1*|L1A|ia-super|Ice class IA SUPER",
        ),
        ("IA", "IA|1A|E3|ICE-1A|1A FS|Ice Class B1|FS ice class 1A|Finnish-Swedish IA"),
        ("IB", "IB|1b|E2|Ice(1B)|B2"),
        ("IC", "IC|1C|E1|ICE-1C|B3|ice class IC"),
        (None, "II|ICE-C|E|1D|Ice1|L1|A|B|1|PC6|"),
    ],
)
def test_classes_as_people_write_them(name, spellings):
    assert {class_named(text) for text in spellings.split("|")} == {name}
