"""What a hull is read from, and the limits on it."""

from __future__ import annotations

import gzip
import hashlib
import io
import math
import zlib
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING

from icebelt.geometry.errors import HullError
from icebelt.geometry.primitives.arrays import Ints
from icebelt.geometry.primitives.mesh import Mesh

if TYPE_CHECKING:
    from icebelt.geometry.primitives.surfaces import Surfaces

MAX_BYTES = 1_000_000_000
MAX_FACES = 100_000
MAX_TRIANGLES = 10_000_000

DEFLECTION = 4e-5
"""How far the mesh may lie from an exact surface, as a share of the hull's length."""

METRES_PER_UNIT = {"m": 1.0, "dm": 0.1, "cm": 0.01, "mm": 0.001, "ft": 0.3048, "in": 0.0254}

RHINO = "Rhino"
CAD_FORMATS = ("STEP", "IGES", "BREP", RHINO)
OFFSETS = "offsets"
FORMATS = {
    **dict.fromkeys((".step", ".stp", ".stpz", ".p21"), "STEP"),
    **dict.fromkeys((".iges", ".igs"), "IGES"),
    **dict.fromkeys((".brep", ".brp"), "BREP"),
    ".3dm": RHINO,
    **{suffix: suffix[1:].upper() for suffix in (".stl", ".obj", ".ply", ".glb")},
    **dict.fromkeys((".csv", ".tsv", ".txt", ".xyz", ".dat", ".xlsx", ".mgf"), OFFSETS),
}
_FROM_FREESHIP = "Open it there, and export its surfaces as IGES or its table of offsets."
_AS_STEP = "Export the hull from there as STEP."
_NOT_READ = {
    **dict.fromkeys((".fbm", ".ftm", ".fef"), ("a FREE!ship or DELFTship model", _FROM_FREESHIP)),
    ".msd": ("a Maxsurf design", "Export its surfaces from Maxsurf as IGES or as a Rhino .3dm file."),
    **dict.fromkeys(
        (".gf", ".gf1"),
        ("a GHS geometry file", "Export the hull's sections as x, y, z points in a CSV file."),
    ),
    ".gdf": ("a WAMIT panel file", "It ends at the waterline: export the whole hull as STEP, IGES or STL."),
    ".3docx": ("an OCX model of a ship's structure", "Export the moulded hull surface as STEP or IGES."),
    ".fcstd": ("a FreeCAD document", "Export the hull as STEP, or assess it there: see `icebelt freecad`."),
    **dict.fromkeys((".xls", ".ods"), ("a workbook in another format", "Save it as .xlsx or CSV.")),
    **dict.fromkeys((".dwg", ".dxf"), ("a drawing", "Export the hull's surfaces as STEP or IGES.")),
    **dict.fromkeys((".sldprt", ".sldasm"), ("a SolidWorks model", _AS_STEP)),
    **dict.fromkeys((".catpart", ".catproduct"), ("a CATIA model", _AS_STEP)),
}


@dataclass(frozen=True)
class Source:
    path: Path | None
    name: str
    format: str
    sha256: str | None
    unit: str
    """The unit in which the coordinates were taken."""
    exact: bool
    """Whether it holds surfaces, not just facets."""
    kernel_per_unit: float | None = None
    """The CAD kernel's coordinates over the source's; None for a mesh file or a table."""

    @property
    def gives_step(self) -> bool:
        """Whether it holds CAD faces, be they only a mesh's facets."""
        return self.exact or self.kernel_per_unit is not None


@dataclass(frozen=True)
class Layout:
    """What the user says of a file of offsets, which the file does not."""

    sheet: str | None = None
    station_spacing_m: float | None = None
    lpp_m: float | None = None
    waterline_spacing_m: float | None = None
    unit: str | None = None
    scale: float = 1.0
    up: str | None = None

    def __post_init__(self) -> None:
        for flag, metres in self._lengths.items():
            if metres is not None and not 0 < metres < math.inf:
                raise HullError(f"{flag} is {metres}. Give a positive length in metres.")
        if self.station_spacing_m and self.lpp_m:
            raise HullError("--station-spacing and --lpp both set the stations' spacing. Give one of them.")

    @property
    def _lengths(self) -> dict[str, float | None]:
        return {
            "--station-spacing": self.station_spacing_m,
            "--lpp": self.lpp_m,
            "--waterline-spacing": self.waterline_spacing_m,
        }

    @property
    def spaced(self) -> bool:
        return any(self._lengths.values())

    @property
    def z_down(self) -> bool | None:
        return None if self.up is None else self.up.startswith("-")

    def refuse_unused(self, why: str, *, spacings: bool = True, sheet: bool = True) -> None:
        """A flag that would change nothing is a mistake."""
        given = [flag for flag, metres in self._lengths.items() if metres and spacings]
        if given := given + ["--sheet"] * (sheet and self.sheet is not None):
            raise HullError(f"{why} Leave out {' and '.join(given)}.")


@dataclass(frozen=True)
class Model:
    """A source's content, in its own coordinates and unit."""

    mesh: Mesh
    patch_body: Ints
    body_names: tuple[str, ...]
    declared_unit: str | None
    surfaces: Surfaces | None = None
    usual_up: str = "+z"
    notes: tuple[str, ...] = ()
    warnings: tuple[str, ...] = ()
    up: str | None = None
    """With `bow` and `baseline`: what the file itself says, which is then not looked for in the shape."""
    bow: str | None = None
    baseline: float | None = None


def kernel_scale(declared_unit: str | None) -> float:
    """The CAD kernel holds millimetres where a file declares its unit, and else the file's own numbers."""
    return 1000 * METRES_PER_UNIT[declared_unit] if declared_unit else 1.0


def suffix_of(path: Path) -> str:
    """The lower-case extension that tells the format, beneath any `.gz`."""
    suffix = Path(path.name.lower().removesuffix(".gz")).suffix
    if suffix in _NOT_READ:
        kind, export = _NOT_READ[suffix]
        raise HullError(f"{path.name} is {kind}, which icebelt does not read. {export}")
    if suffix not in FORMATS:
        raise HullError(
            f"{path.name} is not a kind of file that can be read as a hull. "
            f"Export the hull as STEP, or as one of: {' '.join(FORMATS)}."
        )
    return suffix


def read_file(path: Path) -> tuple[bytes, str]:
    """The content, unzipped if need be, and the SHA-256 of the file as it lies on disk."""
    try:
        if not path.is_file():
            what = "is not a file" if path.exists() else "does not exist"
            raise HullError(f"The hull {path} {what}. Check the path.")
        suffix_of(path)
        check_limit(path.stat().st_size, MAX_BYTES, "bytes")
        data = path.read_bytes()
    except OSError as error:
        raise HullError(f"The hull {path} cannot be opened: {error.strerror}.") from None
    digest = hashlib.sha256(data).hexdigest()
    if data.startswith(b"\x1f\x8b\x08"):
        data = _unzipped(data, path.name)
    if not data or data.isspace():
        raise HullError(f"{path.name} is empty. Export the hull again.")
    if data.startswith(b"version https://git-lfs"):
        raise HullError(f"{path.name} is a Git LFS pointer, not the hull itself. Run `git lfs pull`.")
    return data, digest


def _unzipped(data: bytes, name: str) -> bytes:
    try:
        with gzip.GzipFile(fileobj=io.BytesIO(data)) as stream:
            size = 0
            while chunk := stream.read(1 << 24):  # measured before it is held in memory
                size += len(chunk)
                check_limit(size, MAX_BYTES, "bytes when unzipped")
        return gzip.decompress(data)
    except (OSError, EOFError, zlib.error):
        raise HullError(f"{name} is a damaged or truncated gzip file. Copy or compress it again.") from None


def check_limit(count: int, limit: int, what: str) -> None:
    if count > limit:
        raise HullError(
            f"The hull has more than the limit of {limit:,} {what}. Export the outer shell alone, "
            "without structure and outfit, or more coarsely."
        )


def chosen_bodies(names: list[str], wanted: tuple[str, ...] | None) -> list[bool]:
    """Which bodies the user asked for. A name also picks all that lies beneath it in an assembly."""
    if not wanted:
        return [True] * len(names)

    def matches(name: str, wish: str) -> bool:
        return f"/{wish.strip().casefold()}/" in f"/{name.casefold()}/"

    for wish in wanted:
        if not any(matches(name, wish) for name in names):
            raise HullError(f"No body is named '{wish}'. The file has: {listed(names)}.")
    return [any(matches(name, wish) for wish in wanted) for name in names]


def listed(names: list[str], most: int = 12) -> str:
    names = list(dict.fromkeys(names))
    more = f" and {len(names) - most} more" if len(names) > most else ""
    return ", ".join(f"'{name}'" for name in names[:most]) + more
