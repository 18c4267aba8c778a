"""The exact faces behind a mesh."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import numpy as np
from OCP.BRepAdaptor import BRepAdaptor_Surface
from OCP.gp import gp_Pnt, gp_Vec
from OCP.TopoDS import TopoDS

from icebelt.geometry.primitives.arrays import Floats, Ints
from icebelt.geometry.primitives.kernel import Shape, children, compound, from_bytes, to_bytes


class Surfaces:
    """Face n is patch n. Each is oriented as its surface is, whichever way the file had it."""

    def __init__(self, faces: Sequence[Shape], kernel_per_unit: float) -> None:
        self.faces = list(faces)
        self.kernel_per_unit = kernel_per_unit
        """The kernel's coordinates over the file's: it holds millimetres where the file declares a unit."""
        self._adaptors = _Adaptors(self.faces)

    def __reduce__(self) -> tuple[Any, ...]:
        return _unpickle, (to_bytes(compound(self.faces)), self.kernel_per_unit)

    def evaluate(self, patches: Ints, uv: Floats) -> Floats:
        """For each (u, v): the point and its derivatives by u and by v, in the file's coordinates."""
        point, by_u, by_v = gp_Pnt(), gp_Vec(), gp_Vec()
        rows: list[float] = []
        for patch, u, v in zip(patches.tolist(), *uv.T.tolist(), strict=True):
            self._adaptors[patch].D1(u, v, point, by_u, by_v)
            rows += point.Coord() + by_u.Coord() + by_v.Coord()
        return np.array(rows, np.float64).reshape(-1, 3, 3) / self.kernel_per_unit

    def points(self, patch: int, uv: Floats) -> Floats:
        """The points alone, on one face, at a third of the cost."""
        point, place = gp_Pnt(), self._adaptors[patch].D0
        rows: list[float] = []
        for u, v in uv.tolist():
            place(u, v, point)
            rows += point.Coord()
        return np.array(rows, np.float64).reshape(-1, 3) / self.kernel_per_unit


class _Adaptors(dict[int, Any]):
    """By face, each made when it is first asked for."""

    def __init__(self, faces: Sequence[Shape]) -> None:
        self._faces = faces

    def __missing__(self, patch: int) -> Any:
        return self.setdefault(patch, BRepAdaptor_Surface(self._faces[patch], False))


def _unpickle(data: bytes, kernel_per_unit: float) -> Surfaces:
    return Surfaces([TopoDS.Face(face) for face in children(from_bytes(data))], kernel_per_unit)
