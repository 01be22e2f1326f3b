"""A number is spelled alike in flags, in a configuration and in Python."""

import json
from pathlib import Path

import libattitude
import numpy as np
import pytest
import samples
from astropy.io import fits
from program import Product, run

pytestmark = pytest.mark.filterwarnings("ignore::libattitude.DataWarning")


@pytest.fixture
def spiky():
    """A steady pointing with spikes of 8, 11, 14 and 20 arcsec."""
    arcsec = np.zeros(200)
    arcsec[[40, 80, 120, 160]] = 8, 11, 14, 20
    Path("incoming").mkdir()
    quaternions = samples.euler("z", arcsec / 3600).as_quat()
    return samples.plain(Path("incoming/spiky.fits"), 7e8 + np.arange(200.0), quaternions)


def configure(text):
    Path("nightly.toml").write_text(
        'archive = "archive"\n[[source]]\npath = "incoming"\nsettle_seconds = 0\n'
        f"[settings]\nmin_glitch = {json.dumps(text)}\n"
    )
    return "nightly.toml"


@pytest.mark.parametrize(
    "text, value, spikes",
    [("1D1", 10, 3), ("+1d+1", 10, 3), ("0x10", 16, 1), ("0X1.8p3", 12, 2), ("1.6e1", 16, 1)],
)
def test_every_way_in_reads_the_same_value(spiky, text, value, spikes):
    product = Product(spiky, "--step", text, "--min-glitch", text)
    assert set(np.diff(product.rows["TIME"])) == {value}
    assert product.summary["cleaning"]["found_spikes"] == spikes
    assert libattitude.load(spiky, min_glitch=text).cleaning.spikes.rows == spikes
    run("run", configure(text))
    assert fits.getval("archive/current/2020-03-07.fits", "NSPIKE", "ATTITUDE") == spikes


@pytest.mark.parametrize("text", ["0x", "0x-1", "0xinf", "1x10", "0x1g", "0x1p", "1E", "1,5"])
def test_every_way_in_refuses_the_same_text(spiky, text):
    for flag in "--step", "--min-glitch":
        assert flag in run("process", spiky, "-o", "out.fits", flag, text, code=2).stderr
    assert "min_glitch" in run("run", configure(text), code=2).stderr
    with pytest.raises(libattitude.UsageError, match="min.glitch"):
        libattitude.load(spiky, min_glitch=text)
