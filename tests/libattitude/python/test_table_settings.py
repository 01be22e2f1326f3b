"""Other tables are told their clocks with `set`, and a drifting counter is never converted."""

import libattitude
import numpy as np
import pytest
import samples
from astropy.io import fits
from astropy.time import Time

pytestmark = pytest.mark.filterwarnings("ignore::libattitude.DataWarning")

TIMES = 7e8 + np.arange(100.0)
UNIX = {"MJDREF": 40587.0, "TIMESYS": "UTC"}
DRIFT = {"CLOCKAPP": False, "UTCFINIT": -27.0}


def test_set():
    track = libattitude.load(samples.plain(times=TIMES))
    unix = Time(TIMES[50:52], format="cxcsec").unix
    samples.write("events.fits", samples.table({"TIME": unix}, "EVENTS", **UNIX))
    samples.write("good.fits", samples.table({"START": unix[:1], "STOP": unix[1:]}, **UNIX))
    with pytest.warns(libattitude.DataWarning, match='set={"events.utc_seconds": "calendar"}'):
        track.write_events("events.fits", "doubtful.fits")
    track.write_events("events.fits", "out.fits", set={"events.utc_seconds": "calendar"})
    expected = samples.motion(TIMES[50:52])[0]
    assert fits.getdata("out.fits")["ATT_RA"] == pytest.approx(expected, abs=1e-6)
    calendar = {"utc_seconds": "calendar"}
    track.write_product("at.fits", times_file="events.fits", set={"times": calendar})
    assert fits.getdata("at.fits")["RA"] == pytest.approx(expected, abs=1e-6)
    good = track.good_times(gti="good.fits", set={"gti": calendar})
    assert good.spans[0] == pytest.approx(TIMES[50:52], abs=1e-6, rel=0)
    with pytest.raises(libattitude.UsageError, match="mjdref"):
        track.good_times(gti="good.fits", set={"gti.mjdrf": 1})


def test_swifts_events_beside_a_track_from_arrays():
    track = libattitude.Track(TIMES, samples.attitude(TIMES, "swift"), profile="swift")
    events = samples.table({"TIME": TIMES[50:52]}, "EVENTS", **samples.FERMI_CLOCK, **DRIFT)
    report = track.write_events(samples.write("events.fits", events), "out.fits")
    assert fits.getdata("out.fits")["ATT_RA"] == pytest.approx(samples.motion(TIMES[50:52])[0])
    assert report.rows.warnings == []


def test_clocks_are_the_same_only_if_they_convert_alike():
    drifting = samples.mission("swift", "drifting.fits", TIMES, **DRIFT)
    plain = libattitude.load(samples.mission("swift", "plain.fits", TIMES)).clock
    for drift, shift in ("ignore", 0), ("apply", -22):
        clock = libattitude.load(drifting, clock_drift=drift).clock
        assert clock.convert(7e8, plain) - 7e8 == pytest.approx(shift, abs=1e-5)
        assert clock.same_as(plain) == plain.same_as(clock) == (shift == 0)
