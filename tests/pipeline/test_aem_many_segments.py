"""In a message of over a thousand segments the later ones are joined, which must not show."""

from pathlib import Path

import numpy as np
import pytest
import samples
from astropy.io import fits
from program import refusal, run, run_json

COUNT = 2500
LATE = 1700  # The number of a segment that is joined, and that has been in the scratch file.
EPOCH = np.datetime64("2020-01-01T00:00:00")


def date(seconds):
    return str(EPOCH + np.timedelta64(int(seconds), "s"))


def segment(times, **keywords):
    metadata = {
        "OBJECT_NAME": "SAT",
        "OBJECT_ID": "2020-001A",
        "REF_FRAME_A": "ICRF",
        "REF_FRAME_B": "SC_BODY_1",
        "TIME_SYSTEM": "TT",
        "START_TIME": date(times[0]),
        "STOP_TIME": date(times[-1]),
        "ATTITUDE_TYPE": "QUATERNION",
        **keywords,
    }
    rows = zip(times, samples.attitude(np.divide(times, 100)).as_quat())
    return [
        "META_START",
        *(f"{key} = {value}" for key, value in metadata.items()),
        "META_STOP",
        "DATA_START",
        *(" ".join([date(time), *(f"{value:.15e}" for value in q)]) for time, q in rows),
        "DATA_STOP",
    ]


def message(segments):
    lines = ["CCSDS_AEM_VERS = 2.0", *(line for each in segments for line in each)]
    Path("in.aem").write_text("\n".join(lines) + "\n")
    return "in.aem"


def times_of(number):
    """One step passes between segments, so only the message says that there is a gap."""
    return 4 * number + np.arange(4)


@pytest.fixture
def segments():
    return [segment(times_of(number)) for number in range(COUNT)]


def spans_of(segments):
    run("process", message(segments), "-o", "out.fits")
    gtis = fits.getdata("out.fits", "GTI")
    return np.round(np.column_stack([gtis["START"], gtis["STOP"]]) - gtis["START"][0], 5).tolist()


def plain_spans():
    return [[4 * number, 4 * number + 3] for number in range(COUNT)]


def test_each_segment_is_a_span(segments):
    assert spans_of(segments) == plain_spans()
    found = fits.getdata("out.fits", "ATTITUDE")["QPARAM"]
    assert samples.arcsec_between(found, samples.attitude(np.arange(4 * COUNT) / 100)).max() < 1e-6


def test_a_further_segment_closes_the_gap_that_it_covers(segments):
    expected = plain_spans()
    expected[LATE : LATE + 2] = [[4 * LATE, 4 * LATE + 7]]
    assert spans_of([*segments, segment(times_of(LATE) + 2)]) == expected


def test_a_late_segment_keeps_its_usable_span(segments):
    segments[LATE] = segment(times_of(LATE), USEABLE_STOP_TIME=date(4 * LATE + 2))
    expected = plain_spans()
    expected[LATE][1] -= 1
    assert spans_of(segments) == expected


def test_a_late_segment_keeps_its_frame(segments):
    segments[LATE] = segment(times_of(LATE), REF_FRAME_A="LVLH")
    assert "process them apart" in refusal(message(segments))


def test_rates_are_not_judged_across_the_pause_between_segments():
    """The attitude turns in the pauses, and is at rest in each segment."""
    lone = [segment([4 * number], ATTITUDE_TYPE="QUATERNION/ANGVEL") for number in range(COUNT)]
    for lines in lone:
        lines[-2] += " 0 0 0"
        lines.insert(1, "ANGVEL_FRAME = SC_BODY_1")
    summary = run_json("process", message(lone), "-o", "out.fits")
    assert "rates_disagree" not in [each["code"] for each in summary["diagnostics"]]


def test_a_warning_names_the_line_of_a_late_segment(segments):
    segments[LATE] = segment(times_of(LATE), CENTER_NAME="MARS")
    summary = run_json("process", message(segments), "-o", "out.fits")
    line = Path("in.aem").read_text().splitlines().index("CENTER_NAME = MARS") + 1
    assert any(f"line {line}: CENTER_NAME" in warning for warning in summary["warnings"])
