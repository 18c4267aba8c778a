"""The objects that make the hull: find them, place them, hand them over, and tell when they change."""

from __future__ import annotations

import math
import random
import re
from pathlib import Path
from typing import Any, Iterable, Iterator, NamedTuple

import FreeCAD

from icebelt_freecad import record
from icebelt_freecad.errors import IcebeltError

_SAMPLES = (0.13, 0.52, 0.89)
_TOLERANCE_MM = 1e-3


class Reference(NamedTuple):
    obj: Any
    path: str = ""
    """Within `obj`, as FreeCAD writes it: `Face3`, or through a link `Shell.` and `Shell.Face3`."""

    @property
    def is_face(self) -> bool:
        return bool(re.search(r"Face\d+$", self.path))

    def whole(self) -> Reference:
        """The object that the face belongs to."""
        if self.obj.getLinkedObject(True).isDerivedFrom("Part::Feature") and not self.path[:1].isdigit():
            return Reference(self.obj)
        return Reference(
            self.obj, "".join(f"{name}." for name in self.path.split(".")[:-1] if name[0] != ";")
        )


def references(hull: Any) -> list[Reference]:
    """From an object, a selection, a pair of an object and its faces' names, or a list of these."""
    if hasattr(hull, "SubElementNames"):
        hull = hull.Object, hull.SubElementNames
    if isinstance(hull, FreeCAD.DocumentObject):
        return [Reference(hull)]
    if not isinstance(hull, (list, tuple)):
        raise IcebeltError(
            f"A {type(hull).__name__} is no hull. Give an object of a document; Part.show(shape) makes one."
        )
    if len(hull) == 2 and isinstance(hull[0], FreeCAD.DocumentObject):
        paths = [hull[1]] if isinstance(hull[1], str) else hull[1]
        if isinstance(paths, (list, tuple)) and all(isinstance(path, str) for path in paths):
            return [_shortened(hull[0], path) for path in paths or [""]]
    return list(dict.fromkeys(reference for item in hull for reference in references(item)))


def _shortened(obj: Any, path: str) -> Reference:
    """Without the groups that lead to it, so that it may be moved to another."""
    while "." in path and _is_group(obj):
        name, _, path = path.partition(".")
        obj = obj.getSubObject(f"{name}.", 1)
        if obj is None:
            raise IcebeltError(f"The group holds no object named {name}.")
    return Reference(obj, path)


def _is_group(obj: Any) -> bool:
    return bool(obj.hasExtension("App::GroupExtension") and not obj.isDerivedFrom("Part::Feature"))


class Hull:
    """A snapshot of the hull's shapes or meshes, where they lie in the document."""

    def __init__(self, chosen: list[Reference], hidden: Iterable[Any]) -> None:
        """`hidden` are the objects that a result has hidden: in a group they still count."""
        if not chosen:
            raise IcebeltError("There is no hull. Select a solid, shell, faces, group, link or mesh.")
        self.references, self.document = chosen, chosen[0].obj.Document
        if any(reference.obj.Document != self.document for reference in chosen):
            raise IcebeltError("The hull's objects lie in several documents. Link them into one.")
        self.label = chosen[0].obj.Label
        self.objects: list[Any] = []
        self.shapes: list[Any] = []
        self.meshes: list[Any] = []
        self._hidden = set(hidden)
        for piece in dict.fromkeys(piece for reference in chosen for piece in self._pieces(reference)):
            self._take(piece)
        if self.shapes and self.meshes:
            raise IcebeltError("The hull holds both surfaces and meshes. Select the one kind or the other.")
        if not self.objects:
            raise IcebeltError(
                f"{self.label} has no faces. Select a solid, shell, faces, link or mesh, "
                "or a group in which such are visible."
            )

    def _pieces(self, reference: Reference) -> Iterator[Reference]:
        top, path = reference
        obj = top.getSubObject(path, 1)
        if obj is None:
            raise IcebeltError(f"{top.Label} no longer holds {path}. Select the hull again.")
        target = obj.getLinkedObject(True)
        if record.result_of(target) is not None:
            raise IcebeltError(f"{obj.Label} is a result, not a hull. Select the hull itself.")
        names = [] if target.isDerivedFrom("Part::Feature") else obj.getSubObjects()
        if not names:
            yield reference
            return
        members = {name: obj.getSubObject(name, 1) for name in names}
        shown = [member for name, member in members.items() if _is_shown(obj, name, member)]
        # What has since gone into a new feature, as the base of a cut does, is no longer the hull.
        used = {part for member in shown if member not in self._hidden for part in member.OutList}
        for name, member in members.items():
            counts = member in shown or (member in self._hidden and member not in used)
            if counts and record.result_of(member) is None:
                yield from self._pieces(_shortened(top, path + name))

    def _take(self, piece: Reference) -> None:
        import Part

        top, path = piece
        obj = top.getSubObject(path, 1)
        target, around = obj.getLinkedObject(True), record.container_placement(top)
        if target.isDerivedFrom("Mesh::Feature"):
            mesh = target.Mesh.copy()
            mesh.Placement = FreeCAD.Placement()
            within = obj.getLinkedObject(True, top.getSubObject(path, 4), False)[1]
            mesh.transform(around.toMatrix().multiply(within))
            if not mesh.CountFacets:
                return
            self.meshes.append(mesh)
        elif target.isDerivedFrom("Part::Feature") and not target.isDerivedFrom("Part::Datum"):
            try:
                shape = Part.getShape(top, path, needSubElement=piece.is_face)
            except (RuntimeError, ValueError, IndexError):
                shape = Part.Shape()
            if piece.is_face and shape.isNull():
                raise IcebeltError(f"{top.Label} has no {path}. Select the hull again.")
            if shape.isNull() or not shape.countElement("Face"):
                return
            placed = Part.Compound([shape])
            placed.Placement = around
            self.shapes.append(placed)
        else:
            return
        if top not in self.objects:
            self.objects.append(top)

    def write(self, folder: Path) -> Path:
        """The file is named after the hull, since the engine's messages name it."""
        stem = re.sub(r"[^A-Za-z0-9-]+", "_", self.label).strip("_")[:40]
        if self.shapes:
            import Part

            path = folder / f"{stem}.hull.brep".lstrip(".")
            path.write_text(Part.Compound(self.shapes).exportBrepToString(), encoding="ascii")
        else:
            import Mesh

            whole, path = Mesh.Mesh(), folder / f"{stem}.hull.stl".lstrip(".")
            for mesh in self.meshes:
                whole.addMesh(mesh)
            whole.write(str(path))
        return path

    def signature(self) -> list[float]:
        """Sums over the hull's points, each with its own weight.

        A hash would differ once the document had been saved, which rounds the last digit.
        """
        points = [point for mesh in self.meshes for point in mesh.Topology[0]]
        points += [point for shape in self.shapes for point in _points(shape)]
        numbers = [
            number for point in points for number in (point.x, point.y, point.z) if math.isfinite(number)
        ]
        weight = random.Random(0).random  # its sequence is the same in every Python
        sums = [math.fsum(number * (2 * weight() - 1) for number in numbers) for _ in range(2)]
        return [len(numbers), sum(mesh.CountFacets for mesh in self.meshes), *sums]


def same(signature: list[float], other: list[float]) -> bool:
    return len(signature) == len(other) and all(abs(a - b) < _TOLERANCE_MM for a, b in zip(signature, other))


def _is_shown(group: Any, name: str, member: Any) -> bool:
    said = group.isElementVisible(name.rstrip("."))  # −1 where the member decides for itself
    return bool(member.Visibility if said < 0 else said)


def _points(shape: Any) -> Iterator[Any]:
    yield from (vertex.Point for vertex in shape.Vertexes)
    for edge in shape.Edges:
        if not edge.Degenerated:
            first, last = edge.ParameterRange
            yield from (edge.valueAt(first + share * (last - first)) for share in _SAMPLES)
    for face in shape.Faces:
        u0, u1, v0, v1 = face.ParameterRange
        yield from (face.valueAt(u0 + a * (u1 - u0), v0 + b * (v1 - v0)) for a in _SAMPLES for b in _SAMPLES)
        try:
            yield from (pole for row in face.Surface.getPoles() for pole in row)
        except (AttributeError, TypeError):  # not a spline: it cannot change between the samples
            continue
