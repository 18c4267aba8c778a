"""The equipment result as tables."""

from __future__ import annotations

from icebelt.plugin.ice.tabulation import Tabulation, fixed
from icebelt.rules.equipment import Equipment


def side_areas(result: Equipment) -> Tabulation:
    rows = [(part.name, part.remark or "", fixed(part.area_m2, 1)) for part in result.windage.parts]
    rows.append(("A", "", fixed(result.number.side_area_m2, 1)))
    return Tabulation("Side area", ("Part", "Remark", "Counted\nm²"), rows, left=2)


def anchoring_loads(result: Equipment) -> Tabulation:
    found = result.anchoring
    loads = (
        found.chain_breaking_load_kn,
        found.windlass_load_kn,
        found.stopper_load_kn,
        found.windlass_sea_load_kn,
    )
    rows = [(load.working.label, fixed(load)) for load in loads if load is not None]
    return Tabulation("Windlass and stopper", ("", "Load\nkN"), rows)


def fittings(result: Equipment) -> Tabulation:
    headings = (
        "Fitting", "Load acts at", "Height\nm", "Design load\nkN", "Each post\nkN", "Choose for\nkN",
        "SWL\nt", "TOW\nt", "Corrosion\nmm", "Wear\nmm",
    )  # fmt: skip
    rows = [
        (
            name,
            loads.acts_at,
            fixed(loads.acting_height_m, 2),
            fixed(loads.design_load_kn),
            fixed(loads.post_load_kn),
            fixed(loads.selection_load_kn),
            _at_most(loads.swl_t),
            _at_most(loads.tow_t),
            fixed(loads.corrosion_mm, 1),
            fixed(loads.wear_mm, 1),
        )
        for name, loads in result.fittings.items()
    ]
    return Tabulation("Fittings", headings, rows, left=2)


def _at_most(load_t: float | None) -> str | None:
    """Rounded down, since it may be welded on the fitting."""
    return None if load_t is None else fixed(int(load_t * 10) / 10, 1)
