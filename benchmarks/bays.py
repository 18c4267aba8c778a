"""What a layout of some 10,000 bays adds to `assess` on a loaded hull."""

import time
from functools import partial
from importlib import resources
from statistics import median

import numpy as np

from icebelt.plugin import assess, load_hull

if __name__ == "__main__":
    hull = load_hull(str(resources.files("icebelt.example_models") / "bulk_carrier.step"))
    added, count = [], 0
    for number in range(7):
        again = partial(assess, hull, ice_class="PC6", uiwl_m=10.5 - number / 100, liwl_m=6.5)
        layout = {
            "supports_m": np.arange(
                1 + number / 100, 14, 0.55
            ).tolist(),  # never the same, so nothing is kept
            "girders_m": np.arange(1.2, 11, 1.2).tolist(),
            "canted_forward_of_frame": 400,
        }
        _ = again().surface_m2
        start = time.perf_counter()
        framework = again(layout=layout).framework
        assert framework is not None
        count = len(framework.rows)
        added.append(time.perf_counter() - start)
    print(f"{count} bays a side, measured and sized in {median(added):.2f} s")
