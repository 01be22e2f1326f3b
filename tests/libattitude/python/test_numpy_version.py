"""A build with pybind11 before 2.12 gives wrong arrays under NumPy 2, so it refuses that pair."""

import subprocess
import sys

import pytest
from libattitude import _core


@pytest.mark.parametrize("numpy_version", ["1.26.4", "2.0.0rc1", "2.3.1", "10.0.0"])
def test_the_import_under_each_numpy(numpy_version):
    """Only one NumPy is installed, so it is made to state each version in turn."""
    script = f"import numpy; numpy.__version__ = {numpy_version!r}; import libattitude"
    result = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)
    if _core.pybind11_version >= (2, 12) or numpy_version.startswith("1."):
        assert (result.returncode, result.stderr) == (0, "")
        return
    assert result.returncode == 1
    message = result.stderr.splitlines()[-1]
    assert message.startswith("ImportError: ")
    built_with = "pybind11 {}.{}".format(*_core.pybind11_version)
    for words in built_with, f"NumPy {numpy_version}", "pybind11 2.12 or later", "numpy<2":
        assert words in message
