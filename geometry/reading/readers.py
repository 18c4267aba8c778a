"""Choose the reader for a source. The CAD kernel is loaded only for surfaces."""

from __future__ import annotations

import os
from collections.abc import Callable
from pathlib import Path
from typing import Any

from icebelt.geometry.errors import HullError
from icebelt.geometry.reading.meshes import read_mesh, read_table
from icebelt.geometry.reading.source import CAD_FORMATS, FORMATS, OFFSETS, Model, Source, read_file, suffix_of

Progress = Callable[[str], None]


def read(source: Any, wanted: tuple[str, ...], announce: Progress) -> tuple[Model, Source]:
    if isinstance(source, str | os.PathLike):
        path = Path(source)
        announce(f"Reading {path.name}")
        data, digest = read_file(path)
        file_format = FORMATS[suffix_of(path)]
        described = Source(path, path.name, file_format, digest, "", file_format in CAD_FORMATS)
        if file_format == OFFSETS:
            return read_table(data, suffix_of(path), path.name), described
        if not described.exact:
            return read_mesh(data, file_format, wanted, path.name), described
    else:
        data, described = b"", Source(None, f"CadQuery {type(source).__name__}", "CadQuery", None, "", True)

    try:
        from icebelt.geometry.reading.cad import read_cad, read_object
        from icebelt.geometry.reading.tessellation import tessellate
    except ImportError as error:
        raise HullError(f"The CAD kernel cannot be loaded: {error}. On Linux it needs libgl1.") from error

    cad = read_cad(data, described.format, described.name) if data else read_object(source)
    announce("Meshing")
    return tessellate(cad, wanted, described.name), described
