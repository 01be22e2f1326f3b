"""Run the benchmarks and print ratios. Usage: run.py BIN_FOLDER PEERS_PYTHON [NAME...]"""

import os
import platform
import subprocess
import sys
from pathlib import Path

sys.path.insert(0, str(Path(__file__).parents[1] / "support"))
from archive import archive  # noqa: E402
from aspect import aspect  # noqa: E402
from exposure import exposure  # noqa: E402
from faults import faults  # noqa: E402
from files import files  # noqa: E402
from kernels import kernels  # noqa: E402
from orbit import orbit  # noqa: E402
from scaling import scaling  # noqa: E402
from solve import solve  # noqa: E402
from spice import spice  # noqa: E402

VERSIONS = """
import importlib.metadata as m
names = "numpy", "scipy", "numpy-quaternion", "ducc0", "astropy"
print(*(f"{name} {m.version(name)}" for name in names), sep=", ")
"""


class Setup:
    """The peers have a Python of their own, which is newer than the one that we build for."""

    def __init__(self, folder, peers_python):
        self.bin = Path(folder).resolve()
        self.peers_python = peers_python

    def attitude(self, *arguments):
        subprocess.run([self.bin / "attitude", *arguments], check=True, capture_output=True)

    def ours(self, *arguments):
        environment = {**os.environ, "PYTHONPATH": str(self.bin.parent / "python")}
        return subprocess.check_output([sys.executable, *arguments], env=environment, text=True)

    def peers(self, *arguments):
        # A tuning of OpenBLAS for another machine would slow them.
        environment = {k: v for k, v in os.environ.items() if not k.startswith("OPENBLAS")}
        return subprocess.check_output([self.peers_python, *arguments], env=environment, text=True)


if __name__ == "__main__":
    sys.stdout.reconfigure(line_buffering=True)
    setup = Setup(*sys.argv[1:3])
    every = {
        "kernels": kernels,
        "files": files,
        "scaling": scaling,
        "aspect": aspect,
        "exposure": exposure,
        "archive": archive,
        "faults": faults,
        "spice": spice,
        "orbit": orbit,
        "solve": solve,
    }
    names = sys.argv[3:] or list(every)
    if unknown := set(names) - set(every):
        sys.exit(f"there is no benchmark {unknown.pop()}; choose among {', '.join(every)}")
    if {"kernels", "files"} & set(names):
        print(f"{os.cpu_count()} cores, {platform.machine()}; {setup.peers('-c', VERSIONS)}")
    for name in names:
        every[name](setup)
        print()
