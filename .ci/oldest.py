"""Give a new environment the lower bound of each library, and lend it all else from this one."""

import re
import subprocess
import sys
import sysconfig
import tomllib
from pathlib import Path

environment = Path(sys.argv[1])
(packages,) = environment.glob("lib/python*/site-packages")
(packages / "lent.pth").write_text(f"import site; site.addsitedir({sysconfig.get_path('purelib')!r})")
wanted = tomllib.loads(Path("pyproject.toml").read_text())["project"]["dependencies"]
pins = [f"{found[1]}=={found[2]}" for each in wanted if (found := re.match(r"([\w-]+)>=([\d.]+)", each))]
subprocess.run([environment / "bin" / "python", "-m", "pip", "install", "-q", *pins], check=True)
