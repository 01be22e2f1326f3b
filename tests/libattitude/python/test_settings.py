"""Every setting is applied or reported, on every kind of input."""

import re
import warnings
from pathlib import Path

import libattitude
import numpy as np
import orbit_samples
import pytest
import samples
from astropy.io import fits
from program import Product, run, run_json
from scipy.spatial.transform import Rotation

pytestmark = pytest.mark.filterwarnings("ignore::libattitude.DataWarning")

START = 7e8
TIMES = START + np.arange(240.0)
CONVENTION = {"order": "xyzw", "direction": "body-to-sky", "frame": "ICRS"}
ANGLES = {"boresight": "+X", "roll_axis": "+Z", "roll_sense": "west"}
CLOCK = {"mjdref": "50814", "time_scale": "UTC", "utc_seconds": "elapsed"}
PROFILE = {"quaternion": "q1,q2,q3,q4", **CONVENTION, **ANGLES, **CLOCK}
# For each setting, a value that would change what comes of the samples below, if it were applied.
VALUES = {
    "hdu": "OTHER",
    "time_column": "later",
    "quaternion": "q2,q1,q3,q4",
    "stop_column": "later",
    "quaternion_scale": "1.0005",
    "matrix_columns": "q1,q2,q3,q4,ra,dec,roll,wx,wy",
    "output_frame": "GALACTIC",
    "row_time": "centre",
    "max_instant_bin": "1",
    "order": "wxyz",
    "direction": "sky-to-body",
    "frame": "TOD",
    "rate_columns": "wx,wy,wz",
    "rate_unit": "deg/s",
    "boresight": "+Y",
    "roll_axis": "+Y",
    "roll_sense": "east",
    "roll_offset": "10",
    "alignment": "1,0,0,0,1,0,0,0,1",
    "azimuth_zenith": "45.89,20.58",
    "realignments": "2020-03-07T20:28:00@1:0:0:0:1:0:0:0:1",
    "aberration": "annual",
    "seen_from": "spacecraft",
    "pointing_columns": "ra,dec,roll",
    "euler_columns": "ra,dec,roll",
    "euler_convention": "intrinsic-zyz",
    "axis_columns": "+X:ra:dec",
    "axis_time": "TSTART",
    "angle_unit": "rad",
    "check_tolerance": "5",
    "time_format": "mjd",
    "mjdref": "51910",
    "time_scale": "TAI",
    "time_unit": "ms",
    "utc_seconds": "calendar",
    "clock_drift": "apply",
    "norm_tolerance": "1e-17",
    "fill_values": ":".join(map(repr, samples.attitude([0.7]).as_quat()[0].tolist())),
    "valid": "later<700000100",
    "stuck_run": "5",
    "max_stuck_run": "5",
    "min_glitch": "1e6",
    "remove_glitches": "spikes",
    "fastest_turn": "500",
    "unapplied_columns": "wx",
    "polar_columns": "THETA,PHI",
    "body_frame": "STARTRACKER_1",
    "object_name": "Probe",
    "object_id": "2020-001A",
    "body": "PROBE",
    "sampling_tolerance": "1",
}
# These are read only when an orbit is needed, so they have a test of their own.
POSITIONS = {
    "position_columns": "x,y,z",
    "velocity_columns": "a,b,c",
    "position_unit": "km",
    "velocity_unit": "km/s",
    "position_frame": "ICRS",
    "position_max_gap": "100",
}
OTHER_POSITIONS = {
    "position_columns": "y,x,z",
    "velocity_columns": "none",
    "position_unit": "m",
    "velocity_unit": "m/s",
    "position_frame": "TEME",
    "position_max_gap": "10",
}
# These have nothing to change here: `polar_columns` is for event tables, and the quaternions of a
# product or of our own AEM have unit norm. It is enough that they are carried forward.
CARRIED = {
    ("polar_columns", kind) for kind in ("fits", "text", "dates", "aem", "product", "arrays")
}
CARRIED |= {("norm_tolerance", "product"), ("norm_tolerance", "aem")}


def quaternions():
    """With a spike, a rest and a row that is not of unit norm."""
    seconds = TIMES - START - np.clip(TIMES - START - 150, 0, 9.5)
    q = samples.attitude(seconds / 10).as_quat()
    q[40] = (Rotation.from_quat(q[40]) * Rotation.from_rotvec([0, 0, 0.1])).as_quat()
    q[60] *= 1.001
    return q


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("inputs")
    q = quaternions()
    ra, dec, roll = samples.motion((TIMES - START) / 10)
    columns = {"time": TIMES, "later": TIMES + 5, "ra": ra, "dec": dec, "roll": roll}
    columns |= {f"q{k + 1}": q[:, k] for k in range(4)} | {f"w{a}": 0 * ra + 1 for a in "xyz"}
    samples.write(folder / "fits", samples.table(columns))
    rows = [",".join(map(repr, map(float, row))) for row in np.column_stack([*columns.values()])]
    (folder / "text").write_text("\n".join([",".join(columns), *rows]))
    dates = np.datetime64("2020-03-07T20:26:35") + np.arange(240)
    rows = [f"{date},{row.partition(',')[2]}" for date, row in zip(dates, rows)]
    (folder / "dates").write_text("\n".join([",".join(columns), *rows]))
    for name, more in ("profile", {}), ("dates-profile", {"mjdref": "none"}):
        lines = [f'{key} = "{value}"\n' for key, value in (PROFILE | more).items()]
        (folder / f"{name}.toml").write_text("".join(lines))
    options = [folder / "fits", "--profile", folder / "profile.toml"]
    run("process", *options, "-o", folder / "product")
    run("process", *options, "-o", folder / "aem", "--format=aem")
    return folder


def track_of(folder, kind, **settings):
    profile = folder / ("dates-profile.toml" if kind == "dates" else "profile.toml")
    if kind == "arrays":
        return libattitude.Track(TIMES, quaternions(), profile=profile, **settings)
    return libattitude.load(folder / kind, profile=profile, **settings)


def outcome(track):
    """All that a setting can change, but for the list of settings."""
    times = np.sort(np.concatenate([track.times, track.times + 0.25]))
    angles = ("ra", "dec", "roll") if track.has_pointings else ()
    results = track.evaluate(times, "quaternions", "flags", *angles)
    checks = [each.self_check and each.self_check.columns for each in track.inputs]
    others = [(each.code, each.message) for each in track.diagnostics]
    return (
        [a.tobytes() for a in (times, *results)],
        (str(track.clock), vars(track.facts)),
        checks,
        others,
    )


def test_there_is_a_value_for_every_setting():
    section = run("process", "--help").stdout.split("Profile settings")[1].split("Examples")[0]
    flags = re.findall(r"^  --([\w-]+)", section, re.M)
    assert sorted(flag.replace("-", "_") for flag in flags) == sorted(VALUES | POSITIONS)


@pytest.mark.parametrize("kind", ["fits", "text", "dates", "aem", "product", "arrays"])
@pytest.mark.parametrize("key", VALUES)
def test_a_setting_is_applied_or_reported(folder, kind, key):
    plain = track_of(folder, kind)
    try:
        track = track_of(folder, kind, **{key: VALUES[key]})
    except libattitude.Error:
        return  # A refusal is a report too, and the same input loads without the setting.
    reported = [each for each in track.diagnostics if each.code == "setting_not_applied"]
    if reported:
        assert [each.cures for each in reported] == [[(key, "")]]
        assert track.settings.get(key) != VALUES[key]
        assert outcome(track)[:3] == outcome(plain)[:3]
    else:
        assert track.settings[key] == VALUES[key]
        assert (outcome(track) != outcome(plain)) != ((key, kind) in CARRIED)


@pytest.mark.parametrize("key", POSITIONS)
def test_a_setting_for_positions_changes_them_or_is_refused(key):
    times = orbit_samples.START + 30 * np.arange(20.0)
    columns = dict(zip("xyzabc", np.hstack(orbit_samples.states(times)).T))
    samples.plain(times=times, more=columns, **samples.FERMI_CLOCK)

    def process(settings, code):
        flags = [f"--{name.replace('_', '-')}={value}" for name, value in settings.items()]
        options = ["--columns=position", "--step=7", "-o", "out.fits", "--overwrite"]
        done = run("process", "in.fits", *flags, *options, code=code)
        return done.returncode == 0 and fits.getdata("out.fits", "ATTITUDE").tobytes()

    assert process(POSITIONS, 0) != process(POSITIONS | {key: OTHER_POSITIONS[key]}, None)


@pytest.mark.parametrize("kind", ["aem", "product"])
@pytest.mark.parametrize(
    "option", ["--valid=FLAGS==1", "--order=wxyz", "--frame=TOD", "--rate-columns=ANGVEL"]
)
def test_a_product_does_not_record_what_was_not_applied(folder, kind, option):
    flag, _, value = option.partition("=")
    product = Product(folder / kind, option)
    assert f"{flag} does not apply" in product.warnings
    assert value not in [
        v for (section, _), v in product.provenance.items() if section == "profile"
    ]
    assert product.rows.tobytes() == Product(folder / kind, path="plain.fits").rows.tobytes()


def test_trust_and_a_table_name_are_reported_where_they_choose_nothing(folder):
    product = Product(folder / "product", "--trust=angles")
    assert "--trust angles was not applied" in product.warnings
    assert product.provenance["settings", "trust"] == "quaternions"
    assert "[2] chooses nothing" in Product(f"{folder}/aem[2]").warnings


def test_a_setting_that_applies_to_one_of_two_inputs_is_recorded_and_reported(folder):
    Path("a.fits").write_bytes((folder / "product").read_bytes())
    Path("b.fits").write_bytes((folder / "fits").read_bytes())
    product = Product("a.fits", "b.fits", "--profile", folder / "profile.toml", "--valid=ra>=0")
    assert product.provenance["profile", "valid"] == "ra>=0"
    assert re.findall(r"(\w+)\.fits: .*--valid does not", product.warnings) == ["a"]


def test_a_profile_for_other_files_does_not_change_how_an_aem_counts_utc(folder):
    product = Product(folder / "aem", "--profile=astrosat")
    assert "does not apply" not in product.warnings
    assert (
        run_json("inspect", product.path)["start_utc"] == "2020-03-07T20:26:34.000000"
    )  # 7e8 s after 1998, less six leap seconds.


def test_each_front_end_words_a_cure_in_its_own_way():
    samples.mission("swift", times=6e8 + np.arange(50.0), CLOCKAPP=False, UTCFINIT=-25.0)
    [found] = run_json("inspect", "in.fits")["diagnostics"]
    assert (found["code"], found["unit"], found["concerns_dates"]) == ("clock_drift", "s", True)
    assert found["size"] == pytest.approx(20.0, abs=1e-3)  # Five leap seconds since 2001.
    assert found["cures"] == [{"key": "clock_drift", "value": "apply"}]
    assert "Add --clock-drift apply to" in found["message"]
    assert 'Add clock_drift="apply" to' in libattitude.load("in.fits").diagnostics[0].message
    Path("incoming").mkdir()
    Path("in.fits").rename("incoming/in.fits")
    Path("run.toml").write_text('archive = "a"\n[[source]]\npath = "incoming"\nsettle_seconds = 0')
    assert 'Add clock_drift = "apply" to' in run("run", "run.toml", "--explain").stderr


def test_a_finding_has_its_time_and_size(folder):
    [spike] = [each for each in track_of(folder, "fits").diagnostics if each.code == "spikes"]
    assert spike.span == (TIMES[40], TIMES[40]) and spike.unit == "arcsec"
    assert spike.size == pytest.approx(0.1 * samples.ARCSEC, rel=1e-3)
    assert spike.cures == [("remove_glitches", "spikes")]


def test_arrays_take_the_settings_for_cleaning_as_files_do(folder):
    for kind in "arrays", "fits":
        track = track_of(folder, kind, remove_glitches="spikes", min_glitch=1000)
        assert track.cleaning.dropped_spike == 1 and TIMES[40] not in track.times


@pytest.mark.parametrize("scale", ["UTC", "TAI", "TT", "GPS"])
def test_dates_in_memory_get_the_clock_that_they_get_in_a_file(scale):
    dates = ["2017-01-01T00:00:00", "2017-01-01T00:00:01"]
    Path("in.csv").write_text("".join(f"{date},0,0,0,1\n" for date in dates))
    settings = CONVENTION | ANGLES | {"time_scale": scale}
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        loaded = libattitude.load("in.csv", quaternion="2,3,4,5", **settings)
        made = libattitude.Track(dates, [[0, 0, 0, 1]] * 2, **settings)
    first = 6210 * 86400 + (5 if scale == "UTC" else 0)  # UTC has had five leap seconds since 2000.
    for track in loaded, made:
        assert track.times.tolist() == [first, first + 1]
        assert str(track.clock) == f"seconds since 2000-01-01T00:00:00 {scale}"


def test_what_a_source_states_reaches_the_track_the_product_and_a_pickle():
    import pickle

    samples.plain(times=TIMES, ABERRAT=True, OBJECT="Crab", COSPARID="1999-040B")
    Product("in.fits")
    for track in libattitude.load("in.fits"), libattitude.load("product.fits"):
        facts = pickle.loads(pickle.dumps(track)).facts
        assert facts.has_aberration and facts.object_id == "1999-040B"
        assert facts.keywords == {"TELESCOP": "CHANDRA", "OBJECT": "Crab"}
    assert fits.getheader("product.fits", "ATTITUDE")["ABERRAT"] is True
