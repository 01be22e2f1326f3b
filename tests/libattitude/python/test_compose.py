"""Composed tracks, against SciPy's slerp and products of rotations."""

import pickle
from pathlib import Path

import astropy.units as u
import libattitude
import numpy as np
import pytest
from astropy.io import fits
from libattitude import Flag, Track, compose
from program import SAMPLE, verify
from samples import ARCSEC, arcsec_between
from scipy.spatial.transform import Rotation, Slerp

pytestmark = pytest.mark.filterwarnings("ignore::libattitude.DataWarning")

METHODS = ["slerp", "spline", "nearest", "hermite", "adaptive"]
RESULTS = "quaternions", "ra", "roll", "angular_velocities", "errors", "flags"
BUS_TIMES = np.r_[0:40, 50:100].astype(float)
GIMBAL_TIMES = np.r_[5.25:70:0.75, 80:120:0.75]
MOUNT = Rotation.from_rotvec([0.4, -2.0, 1.1])
TT = {"mjdref": "51544", "time_scale": "TT"}


def spinning(times, rate=0.05):
    return MOUNT * Rotation.from_rotvec(np.outer(rate * times, [0, 0, 1]))


def nodding(times):
    return Rotation.from_euler("xy", np.c_[0.3 * np.sin(times / 20), 0.002 * times])


def bus(times=BUS_TIMES, **options):
    return Track(times, spinning(times), profile="chandra", **options)


def gimbal(times=GIMBAL_TIMES, shift=0.0, **options):
    return Track(times + shift, nodding(times), **{"frame": "BUS", **options})


def by_scipy(times):
    left = Slerp(BUS_TIMES, spinning(BUS_TIMES))
    return left(times) * Slerp(GIMBAL_TIMES, nodding(GIMBAL_TIMES))(times)


def times_in(spans, count=2000):
    random = np.random.default_rng(1)
    return np.concatenate([np.r_[span, random.uniform(*span, count)] for span in spans])


def rough(method, **options):
    """It has a spike, a bridged gap, an open gap, a realignment, and steps of over a turn."""
    times = np.r_[0:300, 304:600, 640:1000].astype(float)
    angles = 0.01 * times + 0.2 * np.sin(times / 15) + 7.0 * np.maximum(times - 800, 0)
    speeds = 0.01 + 0.2 / 15 * np.cos(times / 15) + 7.0 * np.heaviside(times - 800, 0.5)
    axis = np.array([0.6, 0, 0.8])
    noise = np.random.default_rng(2).normal(0, 0.5 / ARCSEC, (len(times), 3))
    noise[250] = 0.01
    rotations = Rotation.from_rotvec(np.outer(angles, axis)) * Rotation.from_rotvec(noise)
    options = {"max_gap": 10, "extrapolate": 5, "method": method, **TT, **options}
    options["realignments"] = "450.25@0:1:0:0:0:1:1:0:0"
    return Track(times, rotations, rates=np.outer(speeds, axis), profile="chandra", **options)


def assert_same(found, expected, times):
    for name, a, b in zip(RESULTS, *(t.evaluate(times, *RESULTS) for t in (found, expected))):
        assert a.tobytes() == b.tobytes(), name


@pytest.mark.parametrize("tolerance", [0.001, 0.1, 30])
def test_a_gimbal_on_a_spinning_bus_is_within_the_tolerance(tolerance):
    product = compose(bus(), gimbal(), tolerance=tolerance)
    assert product.spans.tolist() == [[5.25, 39], [50, 69.75], [80, 99]]
    times = times_in(product.spans)
    misses = arcsec_between(product.quaternions(times), by_scipy(times))
    assert tolerance / 10 < misses.max() <= tolerance
    assert np.all(product.errors(times) >= misses - 1e-9)
    assert not product.flags(times).any()
    assert product.flags([5.2, 45, 70, 99.1]).tolist() == [
        Flag.out_of_range,
        Flag.in_gap,
        Flag.in_gap,
        Flag.out_of_range,
    ]


def test_the_product_has_the_left_frame_and_instrument_and_the_right_body():
    left = bus(body_frame="BUS", object_name="DEMO").in_coordinates("galactic")
    product = left * gimbal(
        body_frame="HEAD", frame="bus", boresight="+Z", roll_axis="+Y", roll_sense="east"
    )
    assert (product.frame, product.coordinates, product.facts.body) == ("ICRS", "galactic", "HEAD")
    assert product.facts.keywords == {"TELESCOP": "DEMO"}
    times = times_in(product.spans, 50)
    x, y, _ = by_scipy(times).apply([1, 0, 0]).T
    ra = product.in_coordinates("icrs").pointing(times).ra
    assert ra == pytest.approx(np.degrees(np.arctan2(y, x)) % 360, abs=1e-5)
    turns = (by_scipy(times[2:50]).inv() * by_scipy(times[2:50] + 1e-5)).as_rotvec() / 1e-5
    assert product.angular_velocities(times[2:50]) == pytest.approx(turns, abs=1e-5)


@pytest.mark.parametrize("method", METHODS)
def test_a_product_follows_each_method_and_has_exactly_the_flags_of_its_parts(method):
    left = rough(method)
    times = np.arange(-20.5, 830, 3.0)
    right = Track(times, nodding(times / 5), frame="BUS", method=method, **TT)
    product = compose(left, right, tolerance=0.5 * u.arcsec)
    asked = np.r_[np.random.default_rng(3).uniform(-30, 840, 20000), 0:830]
    flags = left.flags(asked) | right.flags(asked)
    answered = flags & (Flag.in_gap | Flag.out_of_range) == 0
    assert np.array_equal(np.isfinite(product.quaternions(asked)).all(axis=1), answered)
    asked, flags = asked[answered], flags[answered]
    assert np.array_equal(product.flags(asked), flags)
    assert all((flags & bit).any() for bit in (Flag.spike, Flag.bridged, Flag.extrapolated))
    first, second = (Rotation.from_quat(part.quaternions(asked)) for part in (left, right))
    assert arcsec_between(product.quaternions(asked), first * second).max() <= 0.5
    again = pickle.loads(pickle.dumps(product))
    assert np.array_equal(again.spans, product.spans)
    assert_same(again, product, asked)


@pytest.mark.parametrize("tolerance", [0.001, 1e4])
def test_the_errors_of_the_parts_are_kept_and_not_counted_twice(tolerance):
    times = np.arange(0.0, 200, 4)
    left, right = Track(times, nodding(times)), gimbal(times)
    middles = times[2:-3] + 2
    ratio = compose(left, right, tolerance=tolerance).errors(middles) / (2 * left.errors(middles))
    assert ratio.min() >= 0.999 and np.median(ratio) < (1.1 if tolerance < 1 else 2)


def test_another_clock_is_converted():
    # Midnight on TAI is 32.184 s after midnight on TT.
    right = gimbal(shift=86400 - 32.184, mjdref="51543", time_scale="TAI")
    product = bus(**TT) * right
    assert product.clock.same_as(bus(**TT).clock)
    assert product.spans == pytest.approx(np.array([[5.25, 39], [50, 69.75], [80, 99]]), abs=1e-9)
    times = times_in(product.spans + [1e-9, -1e-9])
    assert arcsec_between(product.quaternions(times), by_scipy(times)).max() <= 0.001


def test_times_without_an_epoch_take_the_other_clock_with_a_warning():
    with pytest.warns(libattitude.DataWarning, match="right track's times have no known epoch"):
        product = bus(**TT) * gimbal()
    assert [one.code for one in product.diagnostics] == ["clock_assumed"]
    with pytest.warns(libattitude.DataWarning, match="left track's times have no known epoch"):
        assert (gimbal() * bus(**TT)).clock.same_as(product.clock)


def test_refusals():
    with pytest.raises(libattitude.ConventionError, match="attitude of SC_BODY_1.*against BUS"):
        bus(body_frame="SC_BODY_1") * gimbal()
    with pytest.raises(libattitude.InputError, match="no time in common"):
        bus() * gimbal(shift=1000)
    for tolerance in 0, -1, 1e-9, np.nan, np.inf:
        with pytest.raises(libattitude.UsageError, match="tolerance"):
            compose(bus(), gimbal(), tolerance=tolerance)
    with pytest.raises(libattitude.UsageError, match="one rotation"):
        bus() * libattitude.Rotation.about_x([1, 2])
    with pytest.raises(libattitude.UsageError, match="leave out frame="):
        compose(bus(), MOUNT, frame="ICRS")
    with pytest.raises(TypeError):
        bus() * 2
    for ends in (2, 1), (np.nan, 1):
        with pytest.raises(libattitude.UsageError, match="start must not be after"):
            bus().between(*ends)
    for ends in (41, 49), (200, 300), (-9, -1):
        with pytest.raises(libattitude.InputError, match="no attitude"):
            bus().between(*ends)


def test_spans_that_only_touch_leave_one_time():
    product = bus() * gimbal(np.arange(99.0, 110))
    assert product.spans.tolist() == [[99, 99]]
    expected = spinning(np.array([99.0])) * nodding(np.array([99.0]))
    assert arcsec_between(product.quaternions([99]), expected)[0] < 1e-9


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize(
    "start, stop",
    [(249.5, 460.2), (301, 302), (601, 637.5), (620, 900), (-np.inf, 3), (1000, 2000), (500, 500)],
)
def test_between_has_the_same_answers_bit_for_bit(method, start, stop):
    whole = rough(method)
    part = whole.between(start, stop)
    spans = np.clip([s for s in whole.spans if s[1] >= start and s[0] <= stop], start, stop)
    inside = times_in([(spans[0, 0], spans[-1, 1])], 500)
    for track in part, pickle.loads(pickle.dumps(part)):
        assert np.array_equal(track.spans, spans)
        assert_same(track, whole, inside)
        outside = np.nextafter(spans[[0, -1], [0, 1]], [-np.inf, np.inf])
        assert np.isnan(track.quaternions(outside)).all()
        assert track.times.tolist() == [time for time in whole.times if start <= time <= stop]


def test_between_takes_dates_and_can_only_narrow():
    part = bus(**TT).between("1999-12-31T23:59:05.816", 60).between(0, 55)
    assert part.spans == pytest.approx(np.array([[10, 39], [50, 55]]), abs=1e-6)
    assert part.write_product("part.fits", step=5).rows == len([10, 15, 20, 25, 30, 35, 50, 55])
    assert (part * gimbal(**TT)).spans == pytest.approx(part.spans)


@pytest.mark.parametrize("method", METHODS)
def test_a_fixed_rotation_on_either_side_is_exact(method):
    whole = rough(method)
    times = times_in(whole.spans, 500)
    own = Rotation.from_quat(whole.quaternions(times))
    rates = whole.angular_velocities(times)
    fixed = libattitude.Rotation.from_scipy(MOUNT)
    for track, rotations, turned in [
        (whole * fixed, own * MOUNT, MOUNT.inv().apply(rates)),
        (compose(fixed, whole, frame="J2000"), MOUNT * own, rates),
    ]:
        for found in track, pickle.loads(pickle.dumps(track)):
            assert arcsec_between(found.quaternions(times), rotations).max() < 1e-8
            assert found.angular_velocities(times) == pytest.approx(turned, abs=1e-12)
            assert found.errors(times) == pytest.approx(whole.errors(times), rel=1e-4, abs=1e-6)
            assert np.array_equal(found.flags(times), whole.flags(times))
            assert np.array_equal(found.spans, whole.spans)
            assert (found.method, found.has_pointings) == (method, True)
        assert track.quaternions(whole.times[0])[3] >= 0


def test_what_a_rotation_leads_to_has_no_name_unless_it_is_given_one():
    fixed = libattitude.Rotation.from_scipy(MOUNT)
    named = bus(body_frame="SC_BODY_1")
    assert ((fixed * named).frame, (fixed * named).has_pointings) == ("UNNAMED", False)
    assert ((named * fixed).facts.body, compose(named, MOUNT, body="BUS").facts.body) == ("", "BUS")
    times = times_in([(50, 69)], 50)
    a, b = ((named * fixed) * gimbal()), named * (fixed * gimbal())
    assert (
        arcsec_between(a.quaternions(times), Rotation.from_quat(b.quaternions(times))).max() < 2e-3
    )


def test_the_inverse_of_slerp_is_exact_and_swaps_the_names():
    track = gimbal(body_frame="HEAD")
    inverse = track.inverse()
    assert (inverse.frame, inverse.facts.body) == ("HEAD", "BUS")
    assert np.array_equal(inverse.times, track.times) and np.array_equal(inverse.spans, track.spans)
    times = times_in(track.spans)
    expected = Slerp(GIMBAL_TIMES, nodding(GIMBAL_TIMES))(times).inv()
    assert arcsec_between(inverse.quaternions(times), expected).max() < 1e-8
    assert (bus().inverse().frame, bus().inverse().inverse().has_pointings) == ("UNNAMED", True)


def test_the_inverse_of_a_curve_is_within_the_tolerance():
    track = rough("hermite")
    times = times_in(track.spans + [1e-9, 0])  # Two of its spans meet.
    found = track.inverse(tolerance=0.1).quaternions(times)
    assert arcsec_between(found, Rotation.from_quat(track.quaternions(times)).inv()).max() <= 0.1


def test_a_product_file_names_its_parts_and_has_the_left_keywords():
    left = libattitude.load(SAMPLE, body_frame="BUS", object_name="DEMO", method="spline")
    times = 700000000 + GIMBAL_TIMES
    clock = {"mjdref": "50814", "time_scale": "TT", "object_name": "OTHER", "body_frame": "HEAD"}
    gimbal(shift=700000000, profile="chandra", **clock).write_product("gimbal.fits")
    product = (left * libattitude.load("gimbal.fits")).between(times[0], times[40])
    assert product.warnings == left.warnings != []
    product.write_product("out.fits")
    verify("out.fits")
    with fits.open("out.fits") as hdus:
        provenance = {(s, k): v for s, k, v in hdus["PROVENANCE"].data}
        assert [tuple(row) for row in hdus["GTI"].data] == [(times[0], times[40])]
        assert hdus["ATTITUDE"].data["TIME"][[0, -1]].tolist() == [times[0], times[40]]
        assert hdus["ATTITUDE"].header["TELESCOP"] == "DEMO"
    paths = [Path(provenance[f"input {k}", "path"]).name for k in (1, 2)]
    assert paths == ["sample.fits", "gimbal.fits"]
    formula = "([sample.fits] by spline * [gimbal.fits], to 0.001 arcsec)"
    assert formula in provenance["profile", "description"]
    again = libattitude.load("out.fits")
    assert again.facts.body == "HEAD"
    asked = times_in(product.spans)
    expected = Rotation.from_quat(left.quaternions(asked)) * Slerp(times, nodding(GIMBAL_TIMES))(
        asked
    )
    assert arcsec_between(again.quaternions(asked), expected).max() <= 0.001
    left.inverse().write_product("inverse.fits")
    inverse = libattitude.load("inverse.fits")
    assert (inverse.frame, inverse.facts.body) == ("BUS", "ICRS")


def test_analysis_keeps_to_the_time_of_a_part():
    part = libattitude.load(SAMPLE).between(700000100.5, 700000200)
    assert part.good_times().spans.tolist() == [[700000100.5, 700000200]]
    assert libattitude.compare(part, part).times_compared == len(part.times) == 99
