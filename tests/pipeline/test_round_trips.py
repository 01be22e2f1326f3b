"""A track goes out in each format and comes back, and puts the same events on the same sky."""

import numpy as np
import pytest
import samples
from astropy.io import fits
from program import run_json
from samples import FERMI_CLOCK
from scipy.spatial.transform import Rotation

DRIFT = {**FERMI_CLOCK, "CLOCKAPP": False, "UTCFINIT": -27.25}
UTC = {"TIMESYS": "UTC", "MJDREF": 55197.0}
NEW_YEAR_2017 = (57754 - 55197) * 86400.0  # A leap second ends here, in days of 86,400 s.
FERMI_2017 = 504921605.0
CALENDAR, ELAPSED = "--utc-seconds=calendar", "--utc-seconds=elapsed"
ANNUAL, APPLY = "--aberration=annual", "--clock-drift=apply"

# The attitude's keywords and middle time; the events' likewise; the options that the source needs,
# and those that are given at every step; and whether CSV must warn. No other format may.
CASES = {
    "plain": (FERMI_CLOCK, 6e8, FERMI_CLOCK, 6e8, [], [], False),
    "drift": (DRIFT, 6e8, DRIFT, 6e8, [], [], True),
    "drift applied": (DRIFT, 6e8, DRIFT, 6e8, [APPLY], [], True),
    "drift, true events": (DRIFT, 6e8, {**FERMI_CLOCK, "CLOCKAPP": True}, 6e8, [APPLY], [], True),
    "calendar UTC": (UTC, NEW_YEAR_2017, FERMI_CLOCK, FERMI_2017, [CALENDAR], [], False),
    "elapsed UTC": (UTC, NEW_YEAR_2017, FERMI_CLOCK, FERMI_2017, [ELAPSED], [], False),
    "UTC events": (UTC, NEW_YEAR_2017, UTC, NEW_YEAR_2017, [CALENDAR], [], False),
    "corrected": ({**FERMI_CLOCK, "ABERRAT": True}, 6e8, FERMI_CLOCK, 6e8, [], [ANNUAL], True),
    "to be corrected": (FERMI_CLOCK, 6e8, FERMI_CLOCK, 6e8, [ANNUAL], [], True),
    "offset": ({**FERMI_CLOCK, "TIMEZERO": 3.378}, 6e8, FERMI_CLOCK, 6e8, [], [], False),
}


def write_attitude(random, middle, keywords):
    """Slews of about a degree a second, with uneven steps and a gap."""
    seconds = np.cumsum(random.uniform(0.6, 1.0, 300)) - 120
    seconds = seconds[(seconds < 40) | (seconds > 60)]
    turns = np.sin(np.outer(seconds, random.uniform(0.01, 0.03, 3)) + random.uniform(0, 6, 3))
    q = (Rotation.random(random_state=random) * Rotation.from_rotvec(turns)).as_quat()
    hdu = samples.table({"TIME": middle + seconds, "QPARAM": q}, "ATTITUDE", **keywords)
    hdu.header["TELESCOP"] = "SWIFT"
    return samples.write("in.fits", hdu)


def write_events(random, middle, keywords):
    columns = {"TIME": middle + np.r_[random.uniform(-130, 130, 400), -3:3:0.25]}
    columns |= {"THETA": random.uniform(0, 60, 424), "PHI": random.uniform(0, 360, 424)}
    samples.write("events.fits", samples.table(columns, "EVENTS", **keywords))


def on_the_sky(attitude, options):
    """The codes of the warnings, and each event's place with the pointing at its time."""
    options = [*options, "--polar-columns=THETA,PHI", "-o", "sky.fits", "--overwrite"]
    found = run_json("events", "events.fits", "--attitude", attitude, *options)["diagnostics"]
    rows = fits.getdata("sky.fits", memmap=False)
    names = "ATT_RA", "ATT_DEC", "ATT_ROLL", "ATT_SKY_RA", "ATT_SKY_DEC"
    return {each["code"] for each in found}, np.array([rows[name] for name in names], float)


@pytest.mark.parametrize("seed", [1, 2])
@pytest.mark.parametrize("case", CASES)
def test_every_format_gives_the_same_sky_or_a_warning(case, seed):
    keywords, middle, event_keywords, event_middle, once, always, csv_warns = CASES[case]
    random = np.random.default_rng([seed, list(CASES).index(case)])
    write_attitude(random, middle, keywords)
    write_events(random, event_middle, event_keywords)
    known, expected = on_the_sky("in.fits", once + always)
    answered = np.isfinite(expected)
    assert 0.7 < answered.mean() < 0.95

    for form in "fits", "heasoft", "aem", "csv":
        written = run_json("process", "in.fits", "-o", form, f"--format={form}", *once, *always)
        lost = [each for each in written["diagnostics"] if each["code"] == "not_written"]
        assert len(lost) == (form == "csv" and csv_warns), form
        if lost:
            continue
        codes, found = on_the_sky(form, always)
        assert codes <= known, form
        assert np.array_equal(np.isfinite(found), answered), form
        assert np.all(samples.degrees_apart(found, expected)[answered] * 3600 < 1e-6), form
