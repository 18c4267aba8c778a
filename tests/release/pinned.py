"""Hold a JSON result against the one that the release stored.

No key may go. A figure may change only if a file in corrections/ names it, with the reason:

    [[corrected]]
    run = "bulk_carrier-equipment"        # a name in record.RUNS
    paths = ["fittings.*.post_load_kn"]   # shell patterns
    reason = "The tow line's eye lies on one post: 1,450 kN, not 1,104."
"""

import gzip
import json
import math
import tomllib
from fnmatch import fnmatchcase
from pathlib import Path

RELEASE = Path(__file__).with_name("505f2a7")
MISSING = object()
# Another version of the kernel meshes a little differently.
TOLERANCE = 2e-4
# Wording may improve, and a source's grade may rise.
PROSE = {
    "versions", "warnings", "assumptions", "overridden", "outside_rule", "not_assessed", "label", "clause",
    "note", "reason", "title", "x_label", "y_label", "rule_set", "legend", "colour", "source", "grade",
    "weakest_grade", "formula", "symbol", "governed_by",
}  # fmt: skip


def released(run):
    return json.loads(gzip.decompress((RELEASE / f"{run}.json.gz").read_bytes()))


def differences(old, new, path="", tolerance=TOLERANCE):
    """Each (path, old, new) at which `new` lacks a key of `old`, or has another figure."""
    if isinstance(old, dict) and isinstance(new, dict):
        for key, value in old.items():
            place = f"{path}.{key}".lstrip(".")
            if key not in new:
                yield place, value, MISSING
            elif key not in PROSE and path != "workings":  # a working repeats figures that stand elsewhere
                yield from differences(value, new[key], place, tolerance)
    elif isinstance(old, list) and isinstance(new, list) and len(old) == len(new):
        for index, pair in enumerate(zip(old, new, strict=True)):
            yield from differences(*pair, f"{path}.{index}", tolerance)
    elif isinstance(old, float) and isinstance(new, float | int):
        if not math.isclose(old, new, rel_tol=tolerance, abs_tol=1e-6):
            yield path, old, new
    elif old != new:
        yield path, old, new


def corrections(run):
    files = sorted(Path(__file__).with_name("corrections").glob("*.toml"))
    listed = [entry for file in files for entry in tomllib.loads(file.read_text("utf-8"))["corrected"]]
    assert all(entry["reason"].strip() for entry in listed)
    return [pattern for entry in listed if entry["run"] == run for pattern in entry["paths"]]


def assert_keeps(run, result, ignoring=(), tolerance=TOLERANCE):
    found = list(differences(released(run), result, tolerance=tolerance))
    # Which figures have a working follows from which figures there are.
    lost = [path for path, _, new in found if new is MISSING and not path.startswith("workings.")]
    assert not lost, f"keys that the release stored are gone: {lost}"
    patterns = corrections(run)
    unexplained = [
        f"{path}: {old!r:.60} is now {new!r:.60}"
        for path, old, new in found
        if not any(fnmatchcase(path, pattern) for pattern in (*patterns, *ignoring))
    ]
    assert not unexplained, "\n".join(unexplained[:60])
    idle = [pattern for pattern in patterns if not any(fnmatchcase(path, pattern) for path, *_ in found)]
    assert not idle, f"corrections that correct nothing: {idle}"
