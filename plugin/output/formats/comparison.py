"""A comparison as JSON and as a chart."""

from __future__ import annotations

import warnings
from collections.abc import Sequence
from pathlib import Path

from icebelt.plugin.ice import compare, palette
from icebelt.plugin.output.drawings.lettering import runs
from icebelt.plugin.output.formats.result_json import SCHEMA, dump, to_plain, versions


def write_json(found: Sequence[compare.Variant], path: Path) -> None:
    dump({"schema": SCHEMA, "versions": versions(), "variants": to_plain(found)}, path)


def _set(code: str) -> str:
    return "".join(rf"$_\mathregular{{{part}}}$" if lowered else part for part, lowered in runs(code))


def write_chart(found: Sequence[compare.Variant], title: str, path: Path) -> None:
    """Thickness as a coloured table, and under it a bar of mass for each column."""
    import numpy as np
    from matplotlib import rc_context
    from matplotlib.colors import ListedColormap
    from matplotlib.figure import Figure

    names, labels = compare.area_names(found), compare.labels(found)
    codes = list(names)
    plates = np.array(
        [[getattr(v.areas.get(code), "t_plate_mm", None) for v in found] for code in codes], float
    )
    column_in = max(0.95, 0.09 * max(len(line) for label in labels for line in label.split("\n")))
    rows_in = 0.33 * len(codes)
    with rc_context({"text.parse_math": False, "font.size": 10}), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph")  # a name in a script that the font lacks
        figure = Figure(
            (max(8.0, 4.2 + column_in * len(found)), rows_in + 3.8), dpi=130, layout="constrained"
        )
        table, bars = figure.subplots(2, height_ratios=(rows_in, 2.3))
        scale = ListedColormap([palette.ramp(step / 255) for step in range(256)]).with_extremes(bad="#ececec")
        mesh = table.pcolormesh(np.ma.masked_invalid(plates), cmap=scale, edgecolors="white", linewidth=1.5)
        if np.isfinite(plates).any():
            figure.colorbar(mesh, ax=table, label="Plate thickness, mm", pad=0.02)
        for (row, column), plate_mm in np.ndenumerate(plates):
            ink = "white" if np.isfinite(plate_mm) and mesh.norm(plate_mm) < 0.42 else "black"
            text = compare.cell(found[column], codes[row])
            table.text(column + 0.5, row + 0.5, text, ha="center", va="center", color=ink)
        table.set_yticks(
            np.arange(len(codes)) + 0.5,
            [f"{name}  {_set(code)}" for code, name in names.items()],
            parse_math=True,
        )
        table.invert_yaxis()
        table.tick_params(length=0, labeltop=True, labelbottom=False)
        table.spines[:].set_visible(False)

        middles = np.arange(len(found)) + 0.5
        colours = ["#31688e" if variant.complete else "#b5c9d8" for variant in found]
        drawn = bars.bar(middles, [variant.plate_mass_t or 0 for variant in found], 0.6, color=colours)
        bars.bar_label(drawn, [compare.mass(variant) for variant in found], padding=2)
        powers = ["" if kw == "n/a" else f"\n{kw} kW" for kw in compare.powers(found)] or [""] * len(found)
        table.set_xticks(middles, labels)
        bars.set_xticks(middles, [label + power for label, power in zip(labels, powers, strict=True)])
        bars.set(ylabel="Required plating, t", xlim=(0, len(found)))
        bars.set_ylim(0, 1.15 * max(variant.plate_mass_t or 1 for variant in found))
        bars.spines[["top", "right"]].set_visible(False)
        figure.suptitle(title, fontweight="bold")
        figure.supxlabel(compare.key(found), fontsize=8, color="#555555")
        figure.savefig(path, metadata={"Software": None})
