"""What a person sees of the warnings, and what --quiet, --explain and --silence change."""

import re
from pathlib import Path

import numpy as np
import pytest
import samples
from astropy.time import Time
from program import SAMPLE, mission_file, run, run_json
from scipy.spatial.transform import Rotation

PROCESS = ["process", "in.fits", "-o", "out.fits", "--overwrite"]


@pytest.fixture(autouse=True)
def faulty():
    """A spike of 2 degrees at 50 s, and a jump of 300 arcsec at 150 s."""
    times = np.arange(200.0)
    angles = 2.0 * (times == 50) + (times >= 150) / 12 + 1e-5 * times
    rotations = Rotation.from_rotvec(np.radians(angles)[:, None] * [0, 1, 0])
    samples.plain("in.fits", 7e8 + times, rotations.as_quat())


def test_a_warning_is_one_line_with_a_code_and_utc():
    epoch = Time(50814, format="mjd", scale="tt")
    spike, jump = (
        Time(epoch.cxcsec + 7e8 + seconds, format="cxcsec").utc.isot[:19] for seconds in (50, 150)
    )
    assert run(*PROCESS).stderr.splitlines() == [
        f"warning: the attitude has 1 spike, of up to 2 deg, at {spike} UTC; "
        "see --remove-glitches spikes [spikes]",
        f"warning: the attitude has 1 jump, of up to 300 arcsec, at {jump} UTC; "
        "see --remove-glitches jumps [jumps]",
    ]


def test_the_explanation_is_what_json_has():
    found = run_json(*PROCESS)["diagnostics"]
    expected = [f"warning: {one['message']} [{one['code']}]" for one in found]
    assert len(found) == 2 and run(*PROCESS, "--explain").stderr.splitlines() == expected


def test_a_code_silences_only_its_own_warning_and_not_the_json():
    result = run(*PROCESS, "--silence=spikes,checksum", "--json")
    assert re.findall(r"\[(\w+)\]$", result.stderr, re.M) == ["jumps"] and "spikes" in result.stdout
    assert run(*PROCESS, "--silence=spikes", "--silence=jumps").stderr == ""
    assert "Did you mean spikes?" in run(*PROCESS, "--silence=spiks", code=2).stderr


def test_a_warning_about_an_option_is_silenced_wherever_that_stands():
    call = ["gti", "in.fits", "-o", "good.parquet", "--overwrite"]
    assert "[misleading_name]" in run(*call).stderr
    assert "[misleading_name]" not in run(*call, "--silence=misleading_name").stderr


def test_no_warning_advises_what_was_done():
    spikes, jumps = run(*PROCESS, "--remove-glitches=spikes", "--explain").stderr.splitlines()
    assert "--remove" not in spikes and "were removed" in spikes
    assert "--remove-glitches spikes,jumps" in jumps
    for more in [], ["--explain"]:
        assert "--remove" not in run(*PROCESS, "--remove-glitches=spikes,jumps", *more).stderr
    assert "--start" in run("aspect", SAMPLE).stderr
    assert "--start" not in run("aspect", SAMPLE, "--start=700000100", "--explain").stderr


@pytest.mark.parametrize(
    "call",
    [
        PROCESS,
        ["gti", "in.fits", "-o", "good.gti", "--overwrite"],
        ["aspect", "in.fits", "-o", "pointings.csv", "--overwrite"],
        ["report", "in.fits", "-o", "page.html", "--overwrite"],
        ["compare", "in.fits", "in.fits"],
    ],
    ids=lambda call: call[0],
)
def test_quiet_leaves_out_the_summary_alone(call):
    usual, quiet = run(*call), run(*call, "--quiet")
    assert usual.stdout and not quiet.stdout and quiet.stderr == usual.stderr != ""
    assert run_json(*call, "--quiet")


def test_quiet_keeps_a_result():
    call = ["at", "in.fits", "--time=700000010"]
    assert run(*call, "--quiet").stdout == run(*call).stdout != ""


def test_swift_gets_short_lines(monkeypatch):
    monkeypatch.chdir(mission_file("swift/attitude.fits").parent)
    result = run("aspect", "attitude.fits")
    lines = result.stderr.splitlines()
    assert len(lines) == 5 and max(map(len, lines)) < 200
    assert not re.search(r"\de\+\d|\d{5}(\.\d+)? arcsec", result.stdout + result.stderr)


def utc(seconds):
    return Time(7e8 + seconds, format="cxcsec").utc.isot[:19] + " UTC"


def line_with(code, *more):
    (line,) = [one for one in run(*PROCESS, *more).stderr.splitlines() if one.endswith(f"[{code}]")]
    return line


@pytest.mark.parametrize("rows_in_window", ["", "16"])
def test_bad_rows_are_placed_in_time(rows_in_window, monkeypatch):
    monkeypatch.setenv("ATTITUDE_ROWS_IN_WINDOW", rows_in_window)
    times = 7e8 + np.arange(2000.0)
    quaternions = samples.attitude(np.arange(2000.0) / 10).as_quat()
    quaternions[300] = 0
    times[1500] = np.nan
    samples.plain("in.fits", times, quaternions)
    assert f"from {utc(300)}" in line_with("unusable_rows")
    # The row without a time counts at the time of the row before it.
    extent = {"start": 7e8 + 300, "stop": 7e8 + 1499}
    summary = run_json(*PROCESS)
    assert summary["cleaning"]["unusable_extent"] == summary["diagnostics"][0]["span"] == extent


def test_rows_dropped_as_stuck_are_placed_in_time():
    quaternions = samples.attitude(np.arange(200.0)).as_quat()
    quaternions[40:110] = quaternions[40]
    samples.plain("in.fits", 7e8 + np.arange(200.0), quaternions)
    assert f"from {utc(40)}" in line_with("unusable_rows", "--max-stuck-run=60")


def test_rows_out_of_order_are_placed_in_time():
    seconds = np.arange(200.0)
    seconds[[70, 71]] = 71, 70
    samples.plain("in.fits", 7e8 + seconds, samples.attitude(seconds).as_quat())
    assert f"at {utc(70)}" in line_with("out_of_order")


def test_doubtful_and_unanswered_rows_are_placed_in_time():
    seconds = np.r_[np.arange(100.0), np.arange(101.0, 200)]
    samples.plain("in.fits", 7e8 + seconds, samples.attitude(seconds).as_quat())
    np.savetxt("times.txt", 7e8 + np.array([20.5, 100, 199.5]))
    more = "--times=times.txt", "--fastest-turn=100"
    assert f"at {utc(100)}" in line_with("ambiguous_turn", *more)
    assert f"at {utc(199.5)}" in line_with("just_after_span", *more)


def test_a_nightly_run_has_the_same_short_lines():
    Path("incoming").mkdir()
    Path("in.fits").rename("incoming/in.fits")
    source = '[[source]]\npath = "incoming"\nsettle_seconds = 0\n'
    Path("site.toml").write_text(f'archive = "archive"\n{source}[quality]\nmax_glitch_arcsec = 9\n')
    result = run("run", "site.toml", "--silence=jumps", code=3)
    line = (
        f"the attitude has 1 spike, of up to 2 deg, at {utc(50)}; "
        'see remove_glitches = "spikes" [spikes]'
    )
    assert result.stderr.splitlines()[0] == f"warning: 2020-03-07: {line}"
    assert f"warning: {line}" in result.stdout and "jumps" not in result.stdout + result.stderr
    (log,) = Path("archive/logs").glob("*.log")
    assert "(at 700000150.000 s); see the flag jump" in log.read_text()
