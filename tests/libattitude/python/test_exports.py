"""CK and STK files from Python. The program's tests compare their contents with other software."""

from pathlib import Path

import libattitude
import numpy as np
import pytest
import samples
from program import run


@pytest.fixture(autouse=True)
def source(in_own_folder):
    samples.plain(times=np.arange(100.0), **samples.FERMI_CLOCK)


def test_a_ck_is_the_programs():
    run("process", "in.fits", "-o", "program.bc", "--spice-id=-77001")
    report = libattitude.load("in.fits").write_product("track.bc", spice_id=-77001)
    assert report.companions == ["track.tsc", "track.tf", "track.tm"]
    report = libattitude.process("in.fits", "whole", format="ck", spice_id=-77001).product
    assert report.companions == ["whole.tsc", "whole.tf", "whole.tm"]
    assert len({Path(name).read_bytes() for name in ("program.bc", "track.bc", "whole")}) == 1
    with pytest.raises(libattitude.UsageError, match="is for a CK"):
        libattitude.process("in.fits", "out.a", spice_id=-77001)


@pytest.mark.parametrize("name", ["out.bc", "out.a"])
def test_a_window(name):
    assert libattitude.process("in.fits", name, window=(10.5, 20)).product.rows == 9


def test_an_stk_file_loads():
    assert libattitude.load("in.fits").write_product("out.a").companions == []
    assert np.array_equal(libattitude.load("out.a").spans, [[0, 99]])
