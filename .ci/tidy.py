"""Run clang-tidy on every C++ source, in batches.

Most of clang-tidy's time goes into the headers of Eigen and the like. CMake's unity build joins
the sources of a target, so that each header is read once a batch. Names in anonymous namespaces
must therefore differ within a target. Arguments keep only the batches that mention one of them.
"""

import os
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from compile_database import ROOT, configure_everything

BUILD = ROOT / "build-lint"


def tidy(batch: str) -> bool:
    """Lint one batch, and say whether it is clean."""
    command = ["clang-tidy", "-p", str(BUILD), "--config-file=.clang-tidy", "--quiet", batch]
    result = subprocess.run(command, capture_output=True, text=True, check=False)
    if result.returncode != 0:
        print(result.stdout, result.stderr, flush=True)
    return result.returncode == 0


def main() -> int:
    """Lint them all."""
    entries = configure_everything(BUILD, {"CMAKE_UNITY_BUILD_BATCH_SIZE": "0"})
    batches = sorted({entry["file"] for entry in entries}, key=os.path.getsize, reverse=True)
    if words := sys.argv[1:]:
        batches = [b for b in batches if any(w in b + Path(b).read_text() for w in words)]
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        results = list(pool.map(tidy, batches))
    print(f"clang-tidy: {sum(results)} of {len(results)} batches are clean")
    return 0 if results and all(results) else 1


if __name__ == "__main__":
    sys.exit(main())
