"""Good times as sets, and what takes them."""

import libattitude
import numpy as np
import pytest
import samples
from astropy.io import fits
from astropy.time import Time
from program import SAMPLE, Product

T0 = 700000000.0
pytestmark = pytest.mark.filterwarnings("ignore::libattitude.DataWarning")


@pytest.fixture
def track():
    return libattitude.load(SAMPLE)


def test_operators_give_good_times(track):
    a = track.good_times(T0 + np.array([[0, 100], [200, 300]]))
    b = track.good_times((T0 + 50, T0 + 200))
    for found, spans in [
        (a & b, [[50, 100]]),
        (a | b, [[0, 300]]),
        (a - b, [[0, 50], [200, 300]]),
        (a & (T0 + 250, T0 + 999), [[250, 300]]),
        (a - a, []),
    ]:
        assert isinstance(found, libattitude.GoodTimes) and len(found) == len(spans)
        assert (found.spans - T0).tolist() == spans and found.exposure == np.diff(spans).sum()
        found.write("set.gti", overwrite=True)
        assert (np.array(fits.getdata("set.gti", "GTI").tolist()) - T0).tolist() == spans
    assert track.dwell_map(a - b).seconds.sum() == pytest.approx(150)


def test_what_is_excluded_follows_the_operator():
    path = samples.plain(more={"ELV": 50 - np.arange(100.0)})
    track = libattitude.load(path)
    clear, any_time = track.good_times(where="ELV > 5"), track.good_times()
    combined = clear & any_time, any_time & clear, clear | any_time, any_time - clear
    assert [one.excludes_occultation for one in combined] == [True, True, False, False]


def test_good_times_of_another_clock_are_converted(track):
    shift = Time("2001-01-01", scale="tt").cxcsec
    rotations = track.rotations(track.times)
    other = libattitude.Track(track.times - shift, rotations, mjdref=51910, time_scale="TT")
    theirs = other.good_times((T0 - shift + 10, T0 - shift + 20))
    assert np.abs((track.good_times() & theirs).spans - T0 - [[10, 20]]).max() < 1e-6
    assert track.mean_pointing(theirs).exposure == pytest.approx(10)


def test_the_mask(track):
    good = track.good_times(T0 + np.array([[0, 100], [200, 300]]))
    times = T0 + np.array([[250, -1, 0, 100], [150, 300, 301, np.nan]])
    assert good.mask(times).tolist() == [[True, False, True, True], [False, True, False, False]]
    assert good.mask(Time(T0 + 50, format="cxcsec")) and not (good - good).mask(times).any()


def test_one_flag_name_serves_where_a_list_does():
    quaternions = samples.attitude(np.arange(100.0) / 1000).as_quat()
    quaternions[50] = [0, 0, 0, 1]
    track = libattitude.load(samples.plain(quaternions=quaternions))
    for flags in "spike", ["spike", "stuck"], "spike,stuck", libattitude.Flag.spike:
        assert track.good_times(without_flags=flags).spans.tolist() == [[0, 49], [51, 99]]
    with pytest.raises(libattitude.UsageError, match="'spiky' is no flag"):
        track.good_times(without_flags="spiky")


def test_pointings_and_products_are_the_programs(track):
    good = track.good_times()
    parts = good.split_by_pointing()
    assert good.write_pointings("pointings.fits") == len(parts) == 3
    assert list(fits.getdata("pointings.fits")["EXPOSURE"]) == [part.exposure for part in parts]

    parts[1].write("one.gti")
    start = Time(T0 + 700.5, format="cxcsec")
    expected = Product(SAMPLE, "--gti=one.gti", f"--start={T0 + 700.5}").rows
    track.write_product("a.fits", spans=parts[1], start=start)
    report = libattitude.process(SAMPLE, "b.fits", gti="one.gti", start=start)
    assert np.abs(report.spans - T0 - [[700.5, 900]]).max() < 1e-6 and len(expected) == 200
    for name in "a.fits", "b.fits":
        assert fits.getdata(name, "ATTITUDE").tobytes() == expected.tobytes()
