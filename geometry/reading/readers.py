"""Choose the reader for a source. The CAD kernel is loaded only for surfaces."""

from __future__ import annotations

import os
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path
from typing import Any, NamedTuple

from icebelt.geometry.errors import HullError
from icebelt.geometry.reading.meshes import read_mesh, read_table
from icebelt.geometry.reading.source import (
    CAD_FORMATS,
    FORMATS,
    OFFSETS,
    RHINO,
    Layout,
    Model,
    Source,
    kernel_scale,
    read_file,
    suffix_of,
)
from icebelt.geometry.reading.text import legible

Progress = Callable[[str], None]

_KERNEL_PACKAGES = ("cadquery-ocp", "cadquery-ocp-novtk")
"""Each of them installs the folder OCP, so the later overwrites the earlier."""


class Delegated(NamedTuple):
    """A source that the caller has its own way to read, as in another process."""

    read: Callable[[tuple[str, ...], Layout, Progress], tuple[Model, Source]]


def read(source: Any, wanted: tuple[str, ...], layout: Layout, announce: Progress) -> tuple[Model, Source]:
    if isinstance(source, Delegated):
        return source.read(wanted, layout, announce)
    if isinstance(source, str | os.PathLike):
        path = Path(source)
        announce(f"Reading {path.name}")
        data, digest = read_file(path)
        file_format = FORMATS[suffix_of(path)]
        described = Source(path, legible(path.name), file_format, digest, "", file_format in CAD_FORMATS)
        if file_format == OFFSETS:
            return read_table(data, suffix_of(path), path.name, layout), described
        layout.refuse_unused(f"{path.name} is no file of offsets.")
        if not described.exact:
            return read_mesh(data, file_format, wanted, path.name), described
    else:
        layout.refuse_unused("A CadQuery object is no file of offsets.")
        data, described = b"", Source(None, f"CadQuery {type(source).__name__}", "CadQuery", None, "", True)

    try:
        from icebelt.geometry.reading.cad import read_cad, read_object
        from icebelt.geometry.reading.tessellation import tessellate
    except ImportError as error:
        raise HullError(f"The CAD kernel cannot be loaded: {error}. {_kernel_mend(error)}") from error

    if described.format == RHINO:
        from icebelt.geometry.reading.rhino import read_rhino

        model, has_faces = read_rhino(data, wanted, described.name)
        scale = kernel_scale(model.declared_unit) if has_faces else None
        return model, replace(described, exact=bool(model.surfaces), kernel_per_unit=scale)
    cad = read_cad(data, described.format, described.name, wanted) if data else read_object(source)
    announce("Meshing")
    model = tessellate(cad, wanted, described.name)
    return model, replace(described, exact=bool(model.surfaces), kernel_per_unit=kernel_scale(cad.unit))


def _kernel_mend(error: ImportError) -> str:
    from importlib.metadata import distributions

    installed = {name: package.version for name in _KERNEL_PACKAGES for package in distributions(name=name)}
    reinstall = 'pip install --force-reinstall "cadquery-ocp>=7.9.3.1,<8"'
    if "libGL" in str(error):
        return "On Linux it needs the system's package libgl1."
    if version := installed.get("cadquery-ocp-novtk"):
        return (
            f"cadquery-ocp-novtk {version}, which build123d installs, has overwritten CadQuery's OCP. "
            "Give icebelt an environment of its own, or run `pip uninstall build123d cadquery-ocp-novtk` "
            f"and then `{reinstall}`."
        )
    if "shared object" in str(error):
        return "Install the system's package that holds this library."
    return f"Its package is missing, damaged or of another version. Run `{reinstall}`."
