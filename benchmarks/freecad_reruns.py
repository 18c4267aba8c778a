"""A second run in FreeCAD against the first, on the examples without their layouts.

Usage: freecad_reruns.py [FREECADCMD]. The workbench is installed in a temporary home.
"""

import os
import subprocess
import sys
import tempfile
from importlib import resources
from pathlib import Path

HULLS = (("icebreaker.step", 8.0, 6.5), ("bulk_carrier.step", 10.5, 6.5))
MACRO = """
import os, statistics, time
import FreeCAD, Part, icebelt_freecad

def seconds(act, *args, **keys):
    start = time.perf_counter()
    act(*args, **keys)
    return time.perf_counter() - start

uiwl_m, liwl_m = float(os.environ["UIWL"]), float(os.environ["LIWL"])
document = FreeCAD.newDocument()
hull = Part.show(Part.read(os.environ["HULL"]))
first = seconds(icebelt_freecad.assess, hull, ice_class="PC4", uiwl_m=uiwl_m, liwl_m=liwl_m)
changes = (
    [{"spacing_m": 0.31 + 0.01 * n} for n in range(5)],
    [{"ice_class": f"PC{3 - n % 3}"} for n in range(5)],
    [{"uiwl_m": uiwl_m - 0.05 * n} for n in range(1, 6)],
)
update, group = icebelt_freecad.update, document.IceBelt
again = [statistics.median(seconds(update, group, **keys) for keys in own) for own in changes]
with open(os.environ["ROW"], "w") as file:
    file.write(" | ".join([f"{first:.1f} s", *(f"{each / first:.2f}" for each in again)]))
"""

if __name__ == "__main__":
    print("| Hull | First run | New spacing | New class | New draught |\n" + "|---" * 5 + "|")
    with tempfile.TemporaryDirectory() as home:
        environment = {key: value for key, value in os.environ.items() if not key.startswith("XDG_")}
        environment |= {"HOME": home, "ROW": f"{home}/row"}
        install = [sys.executable, "-m", "icebelt.plugin", "freecad", "install"]
        subprocess.run(install, env=environment, check=True, capture_output=True)
        Path(home, "reruns.py").write_text(MACRO)
        for name, uiwl_m, liwl_m in HULLS:
            hull = resources.files("icebelt.example_models") / name
            given = {"HULL": str(hull), "UIWL": str(uiwl_m), "LIWL": str(liwl_m)}
            command = [sys.argv[1] if sys.argv[1:] else "freecadcmd", f"{home}/reruns.py"]
            subprocess.run(command, env=environment | given, check=True, capture_output=True)
            print(f"| `{name}` | {Path(home, 'row').read_text()} |", flush=True)
            Path(home, "row").unlink()
