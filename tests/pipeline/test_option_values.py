"""Units, places on the sky and rules, as a user types them."""

import re
from pathlib import Path

import numpy as np
import pytest
import samples
from astropy import units as u
from astropy.coordinates import SkyCoord
from program import SAMPLE, Product, at, run, run_json

TARGET = "--target=83.6331,22.0145"


def good_times(*options, source=SAMPLE):
    return run_json("gti", source, "-o", "good.gti", "--overwrite", *options)


@pytest.mark.parametrize(
    "flag, text, unit",
    [
        ("--max-off-axis", "30arcmin", "arcsec"),
        ("--max-off-axis", "1e-1 deg", "arcsec"),
        ("--max-off-axis", "0.02rad", "arcsec"),
        ("--min-sun-angle", "6000arcmin", "deg"),
        ("--max-turn-rate", "0.5deg/min", "arcsec/s"),
        ("--max-gap", "2min", "s"),
        ("--max-gap", "1d", "s"),
        ("--extrapolate", "500ms", "s"),
        ("--check-tolerance", "500mas", "arcsec"),
    ],
)
def test_a_unit_means_what_it_does_to_astropy(flag, text, unit):
    bare = f"{u.Quantity(text).to_value(unit):.15g}"
    given, expected = (good_times(TARGET, f"{flag}={value}") for value in (text, bare))
    assert given["exposure"] > 0 and given == expected


def test_each_item_of_a_list_has_its_own_unit():
    found = run_json("stability", SAMPLE, "--stop=700000390", "--window=5,0.5min")
    assert [window["window"] for window in found["windows"]] == [5, 30]


@pytest.mark.parametrize("value", ["10m", "10deg", "1.5.2s", "10 2s", "min"])
def test_a_unit_that_does_not_fit_is_refused(value):
    message = run("process", SAMPLE, "-o", "out.fits", "--step", value, code=2).stderr
    assert "--step" in message and value in message and not Path("out.fits").exists()


@pytest.mark.parametrize(
    "text, ra, dec",
    [
        ("05:34:31.94,+22:00:52.2", "5h34m31.94s", "22d00m52.2s"),
        ("05:34:31.94 22:00:52.2", "5h34m31.94s", "22d00m52.2s"),
        ("05 34 31.94 -00 30 52.2", "5h34m31.94s", "-0d30m52.2s"),
        ("05 34 31.94 22 00 52.2", "5h34m31.94s", "22d00m52.2s"),
        ("5h34m31.94s, −22°00′52.2″", "5h34m31.94s", "-22d00m52.2s"),
        ("83d37m59s,22d0'52\"", "83d37m59s", "22d0m52s"),
        ("05:34.5,-00:01", "5h34.5m", "-0d01m"),
        ("5.5h,22", "5.5h", "22d"),
        ("83.63deg,22.01 deg", "83.63d", "22.01d"),
        ("1.2rad,-0.3rad", "1.2rad", "-0.3rad"),
        ("83.63 -22.01", "83.63d", "-22.01d"),
        ("-10,1e1", "350d", "10d"),
    ],
)
def test_a_target_is_where_astropy_puts_it(text, ra, dec):
    header = Product(SAMPLE, "--step=100", f"--target={text}").header
    found = SkyCoord(header["RA_OBJ"], header["DEC_OBJ"], unit="deg")
    assert found.separation(SkyCoord(ra, dec)).arcsec < 1e-6


@pytest.mark.parametrize(
    "text, why",
    [
        ("83:37:59,22:00:52", "24 hours"),
        ("05:61:00,22:00:52", "60 or more"),
        ("05:34:31,92:00:00", "past the pole"),
        ("5h,2h", "in hours"),
        ("05:34:31", "no place"),
        ("05.5:34,22", "no place"),
        ("05:34:31:10,22", "no place"),
        ("05:,22", "no place"),
        ("nan,22", "no place"),
        ("1,2,3", "no place"),
    ],
)
def test_a_target_that_is_no_place_is_refused(text, why):
    assert why in run("at", SAMPLE, "--time=700000100", f"--target={text}", code=2).stderr


@pytest.fixture
def rocking():
    """The angle runs from -100 to 98 degrees, and the quality is 0 from 60 to 69 s."""
    t = np.arange(100.0)
    more = {"ROCK": 2 * t - 100, "QUAL": (t // 10 != 6) * 1.0, "ELV": 50 - t}
    return samples.plain("rock.fits", more=more)


@pytest.mark.parametrize(
    "rule, spans",
    [
        ("abs(ROCK) < 52", [(25, 75)]),
        ("ABS ( ROCK ) >= 52", [(0, 24), (76, 99)]),
        ("abs(ROCK) < 52 && QUAL > 0", [(25, 59), (70, 75)]),
        ("(QUAL>0)&&(abs(ROCK)<52)", [(25, 59), (70, 75)]),
        ("((ROCK > 0 and ROCK < 52) .and. QUAL)", [(51, 59), (70, 75)]),
    ],
)
def test_rules(rocking, rule, spans):
    found = good_times("--where", rule, source=rocking)["gtis"]
    assert [(one["start"], one["stop"]) for one in found] == spans
    kept = Product(rocking, "--valid", rule).rows["TIME"]
    assert list(kept) == [t for start, stop in spans for t in range(start, stop + 1)]


@pytest.mark.parametrize(
    "rule, why",
    [
        ("ROCK > 5 || QUAL > 0", "every condition"),
        ("QUAL > 0 && (ROCK > 5 or ROCK < -5)", "every condition"),
        ("sqrt(ROCK) > 5", "no other functions"),
        ("ROCK + QUAL > 5", "no arithmetic"),
        ("ROCK > QUAL", "one column with one number"),
        ("0 < ROCK < 5", "one column with one number"),
        ("ROCK > 5 &&", "not a rule"),
    ],
)
def test_a_rule_that_cannot_be_read_says_why(rocking, rule, why):
    result = run("gti", rocking, "-o", "good.gti", "--where", rule, code=None)
    assert result.returncode in (1, 2) and why in result.stderr


def test_only_a_true_lower_limit_excludes_occultation(rocking):
    rules = "QUAL > 0 && ELV > 5", "abs(ELV) > 5"
    found = [good_times("--where", rule, source=rocking)["excludes_occultation"] for rule in rules]
    assert found == [True, False]


def test_a_bare_number_means_what_it_did():
    assert at(SAMPLE, 700000950, options=["--max-gap=1e2"])[0]["flags"] == ["bridged"]


def test_a_limit_on_an_angle_takes_a_unit():
    call = ["report", SAMPLE, "-o", "page.html", "--overwrite", "--limit"]
    worst = run_json(*call, "min_coverage=0")["quality"]["interpolation_error_arcsec"]
    run(*call, f"max_interpolation_error_arcsec={1.01 * worst / 60}arcmin")
    run(*call, f"max_interpolation_error_arcsec={990 * worst}mas", code=3)
    assert "not a" in run(*call, "min_coverage=1deg", code=2).stderr


def test_a_sexagesimal_target_is_echoed_in_few_figures():
    found = good_times("--target=05:34:31.9,+22:00:52", "--max-off-axis=1deg")
    assert found["criteria"][-1]["text"].endswith(" of 83.63291667, 22.01444444")


def test_at_prints_the_columns_of_a_product():
    samples.plain()
    truth = samples.attitude(np.array([30.0]))
    columns = "--columns=ra,dec,roll,quaternion,matrix,angular_velocity"
    inside, outside = run_json("at", "in.fits", "--time=30", "--time=900", columns)
    np.testing.assert_allclose(inside["matrix"], truth.as_matrix().ravel(), rtol=0, atol=1e-14)
    assert outside["matrix"] is None
    text = run("at", "in.fits", "--time=30", columns).stdout.split("quaternion")[1]
    printed = [float(number) for number in re.findall(r"-?\d\.\d+", text)]
    expected = inside["quaternion"] + inside["matrix"] + inside["angular_velocity"]
    np.testing.assert_allclose(printed, expected, rtol=0, atol=1e-9)
