import re
from dataclasses import dataclass

import numpy as np
import pytest

from icebelt.plugin.studies.grillage.solver import find_solver
from support.readback import program


@pytest.fixture(scope="session")
def ccx():
    return find_solver(program("ccx"))


@pytest.fixture(scope="session")
def wall():
    """An upright side, 10 m from the centre line."""
    return lambda x, z: (np.column_stack([x, np.full_like(x, 10), z]), np.tile([0.0, 1.0, 0.0], (len(x), 1)))


@dataclass
class Deck:
    """An input deck as read from its text alone. Nodes and elements count from 0."""

    cards: list

    def rows(self, keyword):
        return [row for head, rows in self.cards if re.match(rf"\*{keyword}(,|$)", head) for row in rows]

    def numbers(self, keyword):
        return np.array(self.rows(keyword), dtype=float)[:, 1:]

    def members(self, keyword):
        return np.array([int(n) - 1 for row in self.rows(keyword) for n in row])

    @property
    def nodes(self):
        return self.numbers("NODE")

    @property
    def quads(self):
        return self.numbers("ELEMENT").astype(int) - 1

    @property
    def area_vectors(self):
        corners = self.nodes[self.quads]
        return np.cross(corners[:, 2] - corners[:, 0], corners[:, 3] - corners[:, 1]) / 2

    @property
    def aspects(self):
        corners = self.nodes[self.quads]
        sides = np.linalg.norm(corners - np.roll(corners, 1, axis=1), axis=2)
        return sides.max(axis=1) / sides.min(axis=1)

    def plates(self, prefix):
        """The thickness and the elements of each set whose name begins so."""
        names = [
            m[1] for head, _ in self.cards if (m := re.fullmatch(rf"\*ELSET, ELSET=({prefix}\w*)", head))
        ]
        return [
            (float(self.rows(f"SHELL SECTION, ELSET={name}")[0][0]), self.members(f"ELSET, ELSET={name}"))
            for name in names
        ]

    def forces(self):
        """The middle of each loaded element, and the force on it in N."""
        loaded = [int(row[0]) - 1 for row in self.rows("DLOAD")]
        pressures = np.array([float(row[2]) for row in self.rows("DLOAD")])
        return self.nodes[self.quads[loaded]].mean(axis=1), pressures[:, None] * self.area_vectors[loaded]


@pytest.fixture(scope="session")
def read_deck():
    def read(text):
        cards = []
        for line in text.splitlines():
            if not line.startswith("*"):
                cards[-1][1].append([cell.strip() for cell in line.split(",")])
            elif not line.startswith("**"):
                cards.append((line, []))
        return Deck(cards)

    return read
