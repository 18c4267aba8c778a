"""The CalculiX input deck of one load case, in mm, N and MPa."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence

import numpy as np

from icebelt.plugin.studies.grillage.load import Load
from icebelt.plugin.studies.grillage.mesh import Mesh
from icebelt.plugin.studies.grillage.model import Panel

YOUNGS_MODULUS_MPA = 206_000.0
POISSONS_RATIO = 0.3

STEP = 1.06
FIRST_FINE = STEP**7
"""Of the design pressure: where a first run's fine steps begin. Its third step is at the design pressure."""
_ELASTIC = 0.02
_APPROACH = (0.37, 1 / FIRST_FINE, 0.87)
"""The long steps. They shorten by degrees, since CalculiX starts each from a repeat of the one before."""
_END = 3.0


def ramp(fine_from: float = 1.0) -> tuple[float, ...]:
    """The pressure at each whole unit of step time, as a multiple of the design pressure."""
    steps = math.ceil(math.log(_END / fine_from, STEP))
    shares = (*_APPROACH, *(STEP**n for n in range(steps + 1)))
    return (0.0, _ELASTIC * min(fine_from, 1), *(round(fine_from * share, 6) for share in shares))


def write_deck(
    title: str,
    panel: Panel,
    mesh: Mesh,
    load: Load,
    pressure_mpa: float,
    large_displacements: bool,
    factors: Sequence[float],
) -> str:
    lines = [
        "*HEADING",
        title,
        "** Ship axes; mm, N, MPa. Net thicknesses. The nodes hold the webs' initial imperfection.",
        *_geometry(mesh),
        *_steel(panel, mesh),
        *_supports(panel, mesh),
        "*AMPLITUDE, NAME=RAMP",
        *(f"{time}., {factor:.6f}" for time, factor in enumerate(factors)),
        f"*STEP, INC=400, NLGEOM={'YES' if large_displacements else 'NO'}",
        "*STATIC",
        f"1., {len(factors) - 1}., 0.02, 1.",
        # A step that fails is halved, not quartered, and grows back sooner.
        "*CONTROLS, PARAMETERS=TIME INCREMENTATION",
        "4, 10, 3, 20, 14, 6, , 8",
        "0.5, 0.5",
        # An increment ends when its last correction is under a tenth of it; the next would be a hundredth.
        # The residual is judged against the mean nodal force, which the unloaded structure makes very small.
        # So it counts in full only after three iterations, where a web may be buckling.
        "*CONTROLS, PARAMETERS=FIELD",
        "50., 0.1, , , 0.1",
        "*DLOAD, AMPLITUDE=RAMP",
        # CalculiX takes a pressure on a shell as positive along the normal, which here points out to sea.
        *(f"{e + 1}, P, {-pressure_mpa * s:.7g}" for e, s in zip(load.elements, load.shares, strict=True)),
        "*NODE PRINT, NSET=NALL",
        "U",
        "*EL PRINT, ELSET=EALL",
        "PEEQ",
        "*NODE FILE",
        "U",
        "*EL FILE",
        "PEEQ",
        "*END STEP",
    ]
    return "\n".join(lines) + "\n"


def _geometry(mesh: Mesh) -> Iterator[str]:
    yield "*NODE, NSET=NALL"
    yield from (f"{n}, {x:.4f}, {y:.4f}, {z:.4f}" for n, (x, y, z) in enumerate(mesh.nodes_mm.tolist(), 1))
    yield "*ELEMENT, TYPE=S4, ELSET=EALL"
    yield from (f"{e}, {a}, {b}, {c}, {d}" for e, (a, b, c, d) in enumerate((mesh.quads + 1).tolist(), 1))


def _steel(panel: Panel, mesh: Mesh) -> Iterator[str]:
    yields_mpa = sorted({plate.yield_mpa for plate in mesh.plates})
    # *PLASTIC takes stress against plastic strain, which leaves out the elastic part of the slope.
    plastic_modulus_mpa = panel.hardening_mpa / (1 - panel.hardening_mpa / YOUNGS_MODULUS_MPA)
    for number, yield_mpa in enumerate(yields_mpa, 1):
        yield f"*MATERIAL, NAME=STEEL_{number}"
        yield from ("*ELASTIC", f"{YOUNGS_MODULUS_MPA}, {POISSONS_RATIO}")
        yield from ("*PLASTIC", f"{yield_mpa:.3f}, 0.", f"{yield_mpa + plastic_modulus_mpa:.3f}, 1.")
    for index, plate in enumerate(mesh.plates):
        name = f"{plate.part.name}_{plate.piece.upper()}_{index + 1}"
        material = f"STEEL_{yields_mpa.index(plate.yield_mpa) + 1}"
        yield f"*ELSET, ELSET={name}"
        yield from _rows((np.flatnonzero(mesh.plate_of == index) + 1).tolist())
        # No OFFSET: with one, CalculiX 2.20 does not converge where shells meet at an angle.
        yield f"*SHELL SECTION, ELSET={name}, MATERIAL={material}"
        yield f"{plate.thickness_mm:.4f}"


def _supports(panel: Panel, mesh: Mesh) -> Iterator[str]:
    for edge in panel.held:
        yield f"*NSET, NSET={edge.upper()}"
        yield from _rows((mesh.edges[edge] + 1).tolist())
    yield "*BOUNDARY"
    for edge, freedoms in panel.held.items():
        yield from (f"{edge.upper()}, {freedom}, {freedom}" for freedom in freedoms)


def _rows(numbers: Sequence[int]) -> Iterator[str]:
    return (", ".join(map(str, numbers[start : start + 12])) for start in range(0, len(numbers), 12))
