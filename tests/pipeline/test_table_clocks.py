"""Every timed table has its clock resolved in one way, and whatever its header states is followed
or reported."""

from pathlib import Path

import numpy as np
import pytest
import samples
from astropy import units as u
from astropy.io import fits
from astropy.table import Table
from astropy.time import Time
from program import Product, at, mission_file, refusal, run, run_json
from samples import FERMI_CLOCK, table, write

START = 7e8
TIMES = START + np.arange(201.0)
THEN = Time(START + 50, format="cxcsec")  # When RA is 15.
UNIX = {"MJDREF": 40587.0, "TIMESYS": "UTC"}
DRIFT = {"CLOCKAPP": False, "UTCFINIT": -27.0}


def slew(path="att.fits", **keywords):
    """RA is 10 deg at the start, and grows by 0.1 deg/s."""
    ra = 10 + 0.1 * (TIMES - START)
    return samples.plain(
        path, TIMES, samples.euler("ZYX", ra, 0 * ra, 0 * ra).as_quat(), **keywords
    )


def codes(summary):
    """Housekeeping here covers only some seconds, which has a warning of its own."""
    return [each["code"] for each in summary["diagnostics"] if each["code"] != "column_incomplete"]


def ra_at_events(*options, attitude="att.fits"):
    args = ["events.fits", "--attitude", attitude, "-o", "out.fits", "--overwrite", *options]
    summary = run_json("events", *args)
    return fits.getdata("out.fits", 1)["ATT_RA"].tolist(), summary


def start_by(kind, keywords, times, *options):
    """The second, from the attitude's first, at which a table of this kind starts."""
    times = np.asarray(times)
    if kind in ("events", "times"):
        write("events.fits", table({"TIME": times}, "EVENTS", **keywords))
        if kind == "events":
            ra, summary = ra_at_events(*options)
        else:
            product = Product("att.fits", "--times=events.fits", *options)
            ra, summary = product.rows["RA"], product.summary
        return (ra[0] - 10) * 10, summary
    if kind == "gti":
        write("other.fits", table({"START": times[:1], "STOP": times[-1:]}, "GTI", **keywords))
        options += ("--gti=other.fits",)
    else:
        write("other.fits", table({"TIME": times, "OK": np.ones(len(times))}, **keywords))
        options += ("--housekeeping=other.fits", "--where=OK")
    summary = run_json("gti", "att.fits", "-o", "good.gti", "--overwrite", *options)
    return summary["gtis"][0]["start"] - START, summary


KINDS = pytest.mark.parametrize("kind", ["events", "times", "gti", "housekeeping"])


@KINDS
def test_unix_time(kind):
    slew()
    times = THEN.unix + np.arange(5.0)
    for option in "--utc-seconds=calendar", f"--set={kind}.utc_seconds=calendar":
        start, summary = start_by(kind, UNIX, times, option)
        assert start == pytest.approx(50, abs=1e-5) and codes(summary) == ["clock_converted"]
    start, summary = start_by(kind, UNIX, times)
    assert start == pytest.approx(23, abs=1e-5)
    [doubt] = [each for each in summary["diagnostics"] if each["code"] == "leap_seconds_assumed"]
    assert doubt["size"] == 27 and f"--set {kind}.utc_seconds=calendar" in doubt["message"]


@KINDS
def test_a_table_can_be_told_its_clock_and_its_unit(kind):
    slew()
    settings = {"mjdref": "44244", "time_scale": "GPS", "time_unit": "ms"}
    options = [f"--set={kind}.{key}={value}" for key, value in settings.items()]
    start, summary = start_by(kind, UNIX, (THEN.gps + np.arange(5.0)) * 1000, *options)
    assert start == pytest.approx(50, abs=1e-5) and codes(summary) == ["clock_converted"]


@KINDS
def test_astropys_two_part_times(kind):
    slew()
    times = (THEN + np.arange(5) * u.s).tt
    keywords = {"TIMESYS": "TT", "JDREF": 0.0, "TIMEUNIT": "d", "TREFPOS": "TOPOCENTER"}
    start, _ = start_by(kind, keywords, np.column_stack([times.jd1, times.jd2]))
    assert start == pytest.approx(50, abs=1e-6)


@KINDS
def test_a_scale_is_assumed_silently_only_for_the_attitudes_own_epoch(kind):
    slew()
    assert codes(start_by(kind, {"MJDREF": 50814.0}, TIMES[50:55])[1]) == []
    start, summary = start_by(kind, {"MJDREF": 50815.0}, TIMES[50:55] - 86400)
    assert start == pytest.approx(50) and codes(summary) == ["clock_assumed", "clock_converted"]


def test_events_as_astropy_writes_them():
    slew()
    Table({"TIME": Time([THEN]).utc}).write("events.fits")
    assert ra_at_events()[0] == pytest.approx([15], abs=1e-7)


@KINDS
def test_a_setting_that_a_table_has_no_use_for_is_reported(kind):
    slew()
    clock = {"MJDREF": 50814.0, "TIMESYS": "TT"}
    for option in f"--set={kind}.utc_seconds=calendar", "--utc-seconds=calendar":
        start, summary = start_by(kind, clock, TIMES[50:55], option)
        assert start == pytest.approx(50) and codes(summary) == ["setting_not_applied"]


@pytest.mark.parametrize(
    "option, words",
    [
        ("events.mjdref=1", "TABLE is gti or times"),
        ("mjdref=1", "TABLE.KEY"),
        ("times.mjdref", "TABLE.KEY=VALUE"),
        ("times.mjdref=1", "none is given"),
    ],
)
def test_a_setting_for_no_table_is_refused(option, words):
    assert words in refusal(slew(), "--set", option, code=2)


def test_gtis_in_text_with_their_own_unit_columns_and_scale():
    def start(text, *settings):
        Path("good.csv").write_text(text)
        options = [f"--set=gti.{setting}" for setting in settings]
        args = ["gti", slew(), "-o", "good.gti", "--overwrite", "--gti=good.csv", *options]
        return run_json(*args)["gtis"][0]["start"] - START

    assert start("START [ms],STOP [ms]\n700000050000,700000060000\n") == pytest.approx(50)
    dates = f"from,to\n{THEN.tt.isot},{(THEN + 9 * u.s).tt.isot}\n"
    assert start(dates, "time_column=from", "stop_column=to", "time_scale=TT") == pytest.approx(50)
    days = f"START,STOP\n{THEN.utc.mjd},{THEN.utc.mjd + 1e-4}\n"
    assert start(days, "time_format=mjd") == pytest.approx(50, abs=1e-5)


@pytest.mark.parametrize("apply", [[], ["--clock-drift=apply"]])
@pytest.mark.parametrize("attitude, events", [(DRIFT, DRIFT), ({}, DRIFT), (DRIFT, {})])
def test_one_drifting_counter_is_never_converted_to_itself(attitude, events, apply):
    slew(**FERMI_CLOCK, **attitude)
    start, summary = start_by("events", FERMI_CLOCK | events, TIMES[50:51], *apply)
    assert start == pytest.approx(50, abs=1e-7) and "clock_converted" not in codes(summary)


def test_files_of_one_counter_merge_unshifted_and_keep_its_drift():
    samples.plain("a.fits", TIMES[:100], **FERMI_CLOCK)
    samples.plain("b.fits", TIMES[100:], **FERMI_CLOCK, **DRIFT)
    merged = Product("a.fits", "b.fits", "--clock-drift=apply")
    assert merged.rows["TIME"].tolist() == TIMES.tolist() and merged.header["UTCFINIT"] == -27


def test_drifting_events_beside_a_corrected_attitude_are_converted_and_it_says_by_how_much():
    slew(**FERMI_CLOCK, CLOCKAPP=True)
    # The correction of -27 s includes the five leap seconds since 2001.
    start, summary = start_by("events", FERMI_CLOCK | DRIFT, TIMES[50:51])
    [found] = summary["diagnostics"]
    assert start == pytest.approx(28, abs=1e-5) and found["size"] == pytest.approx(22, abs=1e-5)
    start, _ = start_by(
        "events", FERMI_CLOCK | DRIFT, TIMES[50:51], "--set=events.clock_drift=ignore"
    )
    assert start == pytest.approx(50, abs=1e-5)


def test_a_bin_never_shifts_a_time_unasked_and_is_reported_where_it_matters():
    product = Product(slew(TIMEPIXR=0.0, TIMEDEL=4.0))
    [found] = product.summary["diagnostics"]
    assert found["code"] == "time_bin" and found["size"] == pytest.approx(720)
    assert product.rows["TIME"][0] == START
    for meaning, shift in ("instant", 0), ("centre", 2):
        product = Product("att.fits", f"--row-time={meaning}")
        assert product.rows["TIME"][0] == START + shift and product.warnings == ""
    assert Product(slew(TIMEPIXR=0.0, TIMEDEL=0.256)).warnings == ""  # Chandra's own cadence.
    assert Product(slew(TIMEPIXR=0.5, TIMEDEL=4.0)).warnings == ""
    assert Product(slew(TIMEPIXR=1.0, TIMEDEL=4.0), "--check-tolerance=1000").warnings == ""


def test_the_bins_of_events():
    slew()
    keywords = {"MJDREF": 50814.0, "TIMESYS": "TT", "TIMEPIXR": 0.0, "TIMEDEL": 2.5}
    start, summary = start_by("events", keywords, TIMES[50:51])
    assert start == pytest.approx(50) and codes(summary) == ["time_bin"]
    start, summary = start_by("events", keywords, TIMES[50:51], "--set=events.row_time=centre")
    assert start == pytest.approx(51.25) and codes(summary) == []


@pytest.mark.parametrize(
    "keywords, options",
    [
        ({"MJDREF": 0.0, "TIMEUNIT": "d", "TIMEOFFS": 0.5}, []),
        ({"MJDREF": 0.0, "TIMEUNIT": "d", "TIMEOFFS": 0.5, "TIMEZERO": 0.0}, []),
        ({"TIMEZERO": 43200.0}, ["--time-format=mjd"]),
        ({"TCRVL1": 0.5}, ["--time-format=mjd"]),
    ],
)
def test_an_offset_counts_for_day_numbers(keywords, options):
    samples.plain(
        times=58849 + np.arange(10) / 1024,
        quaternions=np.eye(4)[[3] * 10],
        TIMESYS="TT",
        **keywords,
    )
    assert run_json("inspect", "in.fits", *options)["start_utc"] == "2020-01-01T11:58:50.816000"


def test_two_offsets_that_differ_are_reported():
    product = Product(slew(TIMEZERO=1.0, TIMEOFFS=2.0))
    assert product.rows["TIME"][0] == START + 1 and codes(product.summary) == ["keywords_conflict"]


@pytest.mark.parametrize("key", ["TREFPOS", "TRPOS1", "TIMEREF"])
def test_where_the_times_were_taken(key):
    for value in "BAR", "BARYCENTER", "HEL", "SOLARSYSTEM":
        assert "500 s" in refusal(slew(**{key: value}))
    for value in "GEOCENTER", "MARS":
        assert codes(Product(slew(**{key: value})).summary) == ["time_reference"]
    for value in "TOP", "TOPOCENTER", "LOCAL":
        assert Product(slew(**{key: value})).warnings == ""


def test_elapsed_utc_from_before_1972_is_in_doubt():
    summary = run_json("inspect", slew(**UNIX), "--utc-seconds=elapsed")
    [found] = summary["diagnostics"]
    assert found["code"] == "epoch_before_1972" and found["size"] == pytest.approx(2, abs=0.01)
    assert codes(run_json("inspect", "att.fits", "--utc-seconds=calendar")) == []


@pytest.mark.parametrize("scale", ["TDB", "TCB", "TCG", "TAI(NIST)"])
def test_other_scales_at_the_spacecraft(scale):
    moments = Time(50814, TIMES / 86400, format="mjd", scale=scale[:3].lower())
    expected = (moments.tt - Time(50814, format="mjd", scale="tt")).sec
    if scale.startswith("TAI"):
        expected = TIMES
    for keywords, options in [({"TREFPOS": "TOPOCENTER"}, []), ({}, [f"--time-scale={scale}"])]:
        product = Product(slew(TIMESYS=scale, **keywords), *options)
        assert product.rows["TIME"] == pytest.approx(expected, abs=1e-6, rel=0)
        assert Product(product.path, path="again.fits").rows["TIME"][0] == product.rows["TIME"][0]


def test_ascas_clock():
    times = 39974159.9418 + np.arange(100.0)
    samples.mission("heasoft", "att.fits", times, TELESCOP="ASCA")
    summary = run_json("inspect", "att.fits")
    assert summary["start_utc"] == "1994-04-08T15:55:58.941800" and codes(summary) == []
    for keywords in {}, {"MJDREF": 48988.0}:
        write("events.fits", table({"TIME": times[:1]}, "EVENTS", TIMESYS="1993.0", **keywords))
        ra, summary = ra_at_events()
        assert ra == pytest.approx(samples.motion(times[:1])[0]) and codes(summary) == []


def test_times_just_after_a_span_get_their_cure():
    times = np.concatenate([30.0 * np.arange(10), 3000 + 30.0 * np.arange(10)])
    samples.mission("fermi-lat", "att.fits", times)
    write("events.fits", table({"TIME": [100.0, 280.5, 1000.0, 3299.2]}, "EVENTS", **FERMI_CLOCK))
    ra, summary = ra_at_events()
    assert np.isnan(ra).tolist() == [False, True, True, True]
    assert "for 2 rows" in summary["warnings"][0] and "--extrapolate 30" in summary["warnings"][0]
    ra, summary = ra_at_events("--extrapolate=30")
    assert np.isnan(ra).tolist() == [False, False, True, False] and codes(summary) == []


def test_fermis_photons_after_the_last_row_of_a_span():
    photons, attitude = (mission_file(f"fermi-lat/ft{k}.fits.gz") for k in (1, 2))
    result = run("events", photons, "--attitude", attitude, "-o", "out.fits")
    assert "no answer for 8 rows" in result.stderr and "--extrapolate" in result.stderr


def test_the_flown_asca_file():
    path = mission_file("asca/ATTITUDE.fits")
    [answer] = at(path, 39974159.9418)
    assert answer["utc"] == "1994-04-08T15:55:58.941800"
    assert run_json("inspect", path)["profile"] == "asca"
