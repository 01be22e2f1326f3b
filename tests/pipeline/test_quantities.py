"""A quantity is a column, a value of `at` and a limit, which all agree."""

import numpy as np
import pytest
import samples
from program import Product, at, run_json
from scipy.spatial.transform import Rotation


def test_the_turn_rate():
    times = np.arange(101.0)
    arcsec = 5 * times**2  # So the step from k to k + 1 turns by 10 k + 5.
    rotations = Rotation.from_rotvec(np.outer(arcsec / samples.ARCSEC, [0.6, 0, 0.8]))
    samples.plain(times=times, quaternions=rotations.as_quat())
    product = Product("in.fits", "--step=0.5", "--columns=turn_rate")
    assert product.rows.columns["TURN_RATE"].unit == "arcsec/s"
    assert product.rows["TURN_RATE"][1::2] == pytest.approx(10 * times[:-1] + 5, abs=1e-6)
    assert at("in.fits", 20.5)[0]["turn_rate"] == pytest.approx(205, abs=1e-6)
    [good] = run_json("gti", "in.fits", "-o", "good.gti", "--max-turn-rate=300")["gtis"]
    assert good == pytest.approx({"start": 0, "stop": 30}, abs=1e-6)
