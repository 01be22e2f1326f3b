"""What a notebook expects: other libraries' types, inspection, plots, and messages in its terms."""

import importlib.util
import re

import libattitude
import numpy as np
import pytest
import samples
from astropy.coordinates import SkyCoord
from libattitude import Observer, PolarDecomposition, Quaternion, Rotation, Transform
from libattitude._errors import in_python_words
from program import SAMPLE, run_json
from scipy.linalg import polar
from scipy.spatial.transform import Rotation as SciPyRotation

pytestmark = pytest.mark.filterwarnings("ignore::libattitude.DataWarning")


@pytest.fixture
def track():
    return libattitude.load(SAMPLE)


def test_tables_have_their_times(track):
    times = 7e8 + np.array([10.0, 950, 30])
    answers = [
        track.pointing(times),
        track.to_sky(times, [0, 0, 1]),
        track.to_instrument(times, (83.6, 22)),
        track.to_instrument(times, "sun"),
    ]
    times[:] = 0
    for answer in answers:
        table = answer[answer.valid].as_table()
        assert list(table["time"] - 7e8) == [10, 30] and table["time"].unit == "s"


def test_a_place_may_be_text(track):
    crab = SkyCoord("05h34m31.94s", "+22d00m52.2s")
    expected = track.off_axis_angles(700000700, crab)
    for text in "05:34:31.94 +22:00:52.2", ("05h34m31.94s", "22d00m52.2s"):
        assert track.off_axis_angles(700000700, text) == pytest.approx(expected, abs=1e-11)
        assert libattitude.separation(text, crab) < 1e-11


def test_scipy_rotations_are_taken_wherever_ours_are():
    theirs = SciPyRotation.random(4, random_state=1)
    ours = Rotation.from_scipy(theirs)
    for call in [
        lambda r: libattitude.slerp(r[0], r[1], 0.3),
        lambda r: libattitude.mean_rotation(r),
        lambda r: libattitude.mean_rotation(list(r)),
        lambda r: libattitude.cubic_through(r, 0.5),
        lambda r: libattitude.cardinal_spline(r, 1.5),
        lambda r: libattitude.rotation_between(r[0], r[1]),
        lambda r: Rotation.about_x(10) * r,
        lambda r: Transform.from_rotation(r[0]),
        lambda r: libattitude.Displacement([1, 2, 3], r[0]),
        lambda r: Observer().rotate(r[0]),
        lambda r: libattitude.Instrument(r[0], "east").body_from_instrument,
    ]:
        assert np.abs(call(theirs).as_matrix() - call(ours).as_matrix()).max() < 1e-15
    chandra = libattitude.Instrument.find("chandra")
    assert chandra.pointing(theirs[0]) == chandra.pointing(ours[0])


def test_a_quaternion_has_its_components_by_name():
    q = Quaternion.from_wxyz([[1, 2, 3, 4], [5, 6, 7, 8]])
    assert (q[0].w, q[0].x, q[0].y, q[0].z) == (1, 2, 3, 4) and list(q.w) == [1, 5]


def test_the_polar_decomposition_is_scipys():
    for linear in np.random.default_rng(2).normal(size=(20, 3, 3)):
        parts = PolarDecomposition.from_transform(Transform.from_linear(linear, [1, 2, 3]))
        turn, stretch = polar(linear)
        sign = np.sign(np.linalg.det(linear))
        assert parts.mirrored == (sign < 0) and np.abs(parts.stretch - stretch).max() < 1e-12
        assert np.abs(sign * parts.rotation.as_matrix() - turn).max() < 1e-12
        assert np.abs(parts.as_transform().linear - linear).max() < 1e-12


def test_halfway_to_a_stretch_has_no_turn():
    along = np.outer([1, 1, 0], [1, 1, 0]) / 2
    ends = Transform.from_linear(np.eye(3)), Transform.from_linear(np.eye(3) + 3 * along, [2, 0, 0])
    half = libattitude.interpolate_polar(*ends, 0.5)
    assert np.abs(half.linear - np.eye(3) - 1.5 * along).max() < 1e-15
    assert list(half.translation) == [1, 0, 0]
    turn = polar(libattitude.interpolate(*ends, 0.5).linear)[0]
    assert 3 < np.degrees(SciPyRotation.from_matrix(turn).magnitude()) < 5


@pytest.mark.parametrize("height, pitch", [(5, "pitch up"), (-5, "pitch down")])
@pytest.mark.parametrize("first", ["forward 0", "pitch up 90 deg", "pitch down 40 deg"])
def test_looking_straight_up_or_down_keeps_the_heading(first, height, pitch):
    looking = Observer().move(f"turn left 30 deg, {first}").look_at([1, 0, height])
    pitched = Observer().move(f"turn left 30 deg, {pitch} 90 deg")
    assert np.abs(looking.as_matrix() - pitched.as_matrix()).max() < 1e-14


def test_inspect_finds_the_reading_as_the_program_does():
    samples.mission("chandra", "odd.fits", stored=lambda q: np.roll(q, 1, axis=1), TELESCOP="NEW")
    found, printed = libattitude.inspect("odd.fits"), run_json("inspect", "odd.fits", code=None)
    assert not found.readable and found.problem and not re.search(r"--[a-z]", found.problem)
    assert [c.settings for c in found.candidates] == [c["settings"] for c in printed["candidates"]]
    assert found.candidates[0].settings["order"] == "wxyz"
    assert ("q_att", "4D", "") in found.tables[0].columns
    found.write_profile("mine.toml")
    assert libattitude.inspect("odd.fits", profile="mine.toml").track.convention_checked


def test_inspect_ranks_against_a_known_pointing():
    samples.plain("odd.fits", TELESCOP="NEW")
    known = (20.0, *(float(angle[0]) for angle in samples.motion(np.array([20.0]))))
    best = libattitude.inspect("odd.fits", known=known).candidates[0]
    assert best.fits and best.miss_arcsec < 1e-6


@pytest.mark.parametrize("priorities, used", [([1, 0], 0), ([0, 5], 1)])
def test_the_higher_priority_is_used(priorities, used):
    times = np.arange(100.0)
    truths = [samples.attitude(times + shift).as_quat() for shift in (0, 0.5)]
    paths = [samples.plain(f"{k}.fits", times, truths[k]) for k in (0, 1)]
    track = libattitude.load(paths, priorities=priorities)
    assert samples.arcsec_between(truths[used], track.rotations(times).as_scipy()).max() < 1e-6
    report = libattitude.process(paths, "out.fits", priorities=priorities)
    written = libattitude.load("out.fits").rotations(times).as_scipy()
    assert samples.arcsec_between(truths[used], written).max() < 1e-6
    assert report.cleaning.dropped == 100
    with pytest.raises(libattitude.UsageError, match="one for each"):
        libattitude.load(paths, priorities=[1])


@pytest.mark.parametrize(
    "text, expected",
    [
        ("Add --time-scale TT, or --mjdref.", 'Add time_scale="TT", or mjdref=.'),
        ("give --step instead of --times", "give step= instead of times="),
        ("--order xyzw --boresight +X", 'order="xyzw" boresight="+X"'),
        ("add --overwrite to replace it", "add overwrite=True to replace it"),
        ("with --set orbit.frame=TEME.", 'with set={"orbit.frame": "TEME"}.'),
        ('as --where "ELV > 5"', 'as where="ELV > 5"'),
        ("add --min-elevation 0 and --region.", "add min_elevation=0 and region=."),
        ("--step.fits: no file; a--hdu --other", "--step.fits: no file; a--hdu --other"),
    ],
)
def test_flags_become_keywords(text, expected):
    assert in_python_words(text) == expected


def test_no_message_names_a_flag_or_a_field_of_the_library(track):
    bare = libattitude.Track([0, 1], Rotation.about_x([0, 1]))
    messages = [track.good_times().notice]
    for call in [
        lambda: libattitude.load(SAMPLE, order="wxyz"),
        lambda: libattitude.load(samples.plain(TELESCOP="NEW")),
        lambda: track.write_product(samples.plain("there.fits")),
        lambda: track.write_product("new.fits", columns=["theta"]),
        lambda: track.good_times(where="ABSENT > 1"),
        lambda: track.quantity("elevation", 7e8),
        lambda: bare.pointing(0.5),
    ]:
        with pytest.raises(libattitude.Error) as raised:
            call()
        messages.append(str(raised.value))
    assert [text for text in messages if re.search(r"(?<!\S)--[a-z]|::", text)] == []


@pytest.mark.skipif(not importlib.util.find_spec("matplotlib"), reason="no matplotlib")
def test_the_plot_shows_the_angles_and_breaks_at_a_gap(track, monkeypatch):
    monkeypatch.setenv("MPLBACKEND", "agg")
    figure = track.plot()
    assert [panel.get_ylabel() for panel in figure.axes] == ["RA (deg)", "Dec (deg)", "roll (deg)"]
    assert figure.axes[2].get_xlabel() == "seconds from 2020-03-07T20:25:30 UTC"
    seconds, ra = figure.axes[0].lines[0].get_data()
    assert ra[0] == pytest.approx(83.6331) and list(seconds[np.isnan(ra)]) == [950]
    assert track.between(7e8 + 100, 7e8 + 200).plot(figure) is figure
    assert figure.axes[0].lines[2].get_xdata()[0] == 100
    assert len(libattitude.Track([0, 1], Rotation.about_x([0, 1])).plot().axes) == 4


def test_a_notebook_gets_a_summary():
    page = libattitude.load(samples.plain("a<b>.fits"))._repr_html_()
    assert "a&lt;b&gt;.fits" in page and "99.0 s in 1 span" in page and "chandra" in page
