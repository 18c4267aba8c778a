"""Check the order of the stages, as `pyproject.toml` gives it, and that no modules import in a circle.

Imports inside functions and for typing count. Give a folder to check another checkout.
"""

import os
import sys
import tempfile
from graphlib import CycleError, TopologicalSorter
from pathlib import Path

import grimp
from importlinter.cli import lint_imports

PACKAGES = ("geometry", "rules", "plugin")
MOST_LOOSE_FILES = 9


def circles() -> list[str]:
    """import-linter looks for circles among siblings alone, and so misses one through an `__init__`."""
    graph = grimp.build_graph(*(f"icebelt.{name}" for name in PACKAGES), cache_dir=None)
    imports = {module: graph.find_modules_directly_imported_by(module) for module in graph.modules}
    try:
        TopologicalSorter(imports).prepare()
    except CycleError as error:
        return [f"A circle of imports: {' <- '.join(error.args[1])}"]
    return []


def crowded(root: Path) -> list[str]:
    counts = {
        name: sum(path.is_file() for path in (root / name).iterdir()) for name in ("geometry", "plugin")
    }
    return [f"{name}/ has {count} loose files." for name, count in counts.items() if count > MOST_LOOSE_FILES]


def check(root: Path) -> bool:
    with tempfile.TemporaryDirectory() as links:
        Path(links, "icebelt").mkdir()
        for name in PACKAGES:
            Path(links, "icebelt", name).symlink_to(root / name)
        sys.path.insert(0, links)
        os.chdir(root)
        broken = lint_imports(no_cache=True)
        found = circles() + crowded(root)
    print("\n".join(found) or "No circle of imports.")
    return not (broken or found)


if __name__ == "__main__":
    sys.exit(not check(Path(sys.argv[1] if sys.argv[1:] else Path(__file__).parents[1]).resolve()))
