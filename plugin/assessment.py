"""What `assess` returns: a result, with the ways to show and to write it."""

from __future__ import annotations

import os
from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING

from icebelt.plugin.errors import as_input_error
from icebelt.plugin.ice.result import Result

if TYPE_CHECKING:
    import cadquery as cq


class Assessment(Result):
    """A hull with what its ice class requires. Nothing is cut or exported until it is asked for."""

    def to_assembly(self, colour_by: str = "thickness") -> cq.Assembly:
        """The hull cut into its areas, named and coloured, lying on the model."""
        from icebelt.plugin.output import cadquery_objects

        with as_input_error():
            return cadquery_objects.assembly(self, colour_by)

    def waterlines(self) -> list[cq.Wire]:
        """The two ice waterlines as CadQuery wires, lying on the model."""
        from icebelt.plugin.output import cadquery_objects

        with as_input_error():
            return cadquery_objects.waterlines(self)

    def frames(self, x_m: Sequence[float] | None = None) -> list[cq.Wire]:
        """Frame sections as CadQuery wires, at these distances forward of the hull's aft end."""
        from icebelt.plugin.output import cadquery_objects

        with as_input_error():
            return cadquery_objects.frames(self, x_m)

    def export(self, path: str | os.PathLike[str], colour_by: str = "thickness") -> Path:
        """Write one file, in the format that its extension names."""
        from icebelt.plugin.output.formats import export

        with as_input_error():
            export(self, Path(path), colour_by)
        return Path(path)

    def __repr__(self) -> str:
        return f"<Assessment of {self.name!r} as {self.requirements.notation}. {self.verdict}>"

    def _repr_html_(self) -> str:
        from icebelt.plugin.output.report import notebook_html

        return notebook_html(self)
