"""The filter and the smoother on arrays, against simulations with a known truth."""

import pickle
import warnings

import libattitude
import numpy as np
import pytest
from libattitude import DirectionSensor, Flag, Gyro, Tracker
from program import mission_file
from scipy.io import loadmat
from scipy.spatial.transform import Rotation
from sensor_samples import ARCSEC, MOUNTINGS, NOISE, SETTINGS, START, TETRAHEDRON, WALKS
from sensor_samples import arcsec_from, dither, gyro_increments, normalised_error, scan, slews
from sensor_samples import tracked


def solve(*sensors, **options):
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", libattitude.DataWarning)
        return libattitude.solve(*sensors, **options)


def codes(solution):
    return {one.code for one in solution.track.diagnostics} - {"no_epoch"}


def errors_of(solution, motion):
    times = solution.track.times
    return arcsec_from(motion(times), solution.track.quaternions(times))


def score(solution, motion):
    covariances = solution.track.covariances(solution.track.times)
    return normalised_error(errors_of(solution, motion), covariances)


def trackers_for(motion, times, random, count=2):
    return [
        Tracker(times, tracked(motion, times, random, one), noise=NOISE, body_from_sensor=one)
        for one in MOUNTINGS[:count]
    ]


def usual(motion=slews, seconds=1000, seed=1, **gyro):
    random = np.random.default_rng(seed)
    times = np.arange(0, seconds + 0.1, 0.5)
    values, _ = gyro_increments(motion, times, random)
    trackers = trackers_for(motion, np.arange(0.2, seconds), random)
    return Gyro(times, values, measures="increment", **WALKS, **gyro), *trackers


def changed(sensor, **fields):
    return type(sensor)(**(vars(sensor) | fields))


def stars_alone(random):
    """Like Chandra: five stars within half a degree of the boresight."""
    times = np.arange(20_000) * 0.25625
    gyro = Gyro(times, gyro_increments(dither, times, random)[0], measures="increment", **WALKS)
    stars = START.apply(np.column_stack([np.ones(5), random.uniform(-0.01, 0.01, (5, 2))]))
    seen = np.repeat(np.arange(0.1, times[-1], 2.05), 5)
    reference = np.resize(stars, (len(seen), 3))
    noise = np.resize(np.linspace(0.08, 0.25, 5), len(seen))
    errors = Rotation.from_rotvec(ARCSEC * noise[:, None] * random.normal(size=(len(seen), 3)))
    measured = (dither(seen) * errors).inv().apply(reference)
    return dither, (gyro, DirectionSensor(seen, measured, reference, noise=noise))


def through_slews(random):
    return slews, usual(slews, 3000, random.integers(10**6))


def wrapping_counter(random):
    times = np.arange(0, 5000, 0.5)
    unit = 0.005 * ARCSEC
    counts = np.round(gyro_increments(scan, times, random, TETRAHEDRON)[0].cumsum(0) / unit)
    options = {"measures": "angle", "radians_per_unit": unit, "axes": TETRAHEDRON}
    gyro = Gyro(times, (counts + 2**19) % 2**20 - 2**19, **options, **WALKS)
    return scan, (gyro, *trackers_for(scan, np.arange(0.2, 4999), random))


@pytest.mark.parametrize("case", [stars_alone, through_slews, wrapping_counter])
def test_the_covariance_is_that_of_the_errors(case):
    scores, warned = [], []
    for seed in range(24):
        motion, sensors = case(np.random.default_rng(seed))
        solutions = [solve(*sensors, forward_only=forward) for forward in (False, True)]
        scores.append([score(one, motion) for one in solutions])
        warned += codes(solutions[0])
    print(np.mean(scores, 0), warned)
    assert np.mean(scores, 0) == pytest.approx(1, abs=0.1)
    assert len(warned) <= 1
    assert solutions[0].gyro.wraps_at == (2**20 if case is wrapping_counter else 0)


def test_the_steady_state_is_farrenkopfs():
    times = np.arange(40_001.0)
    walks = {"angle_random_walk": 10**-6.5 / ARCSEC, "rate_random_walk": 10**-9.5 / ARCSEC}
    tracker = Tracker(times[:-1], Rotation.identity(40_000), noise=17e-6 / ARCSEC)
    track = solve(Gyro(times, np.zeros((40_001, 3)), **walks), tracker).track
    sigmas = 1e6 * ARCSEC * track.covariances([40_000, 39_999, 20_000])[:, 1, 1] ** 0.5
    assert sigmas == pytest.approx([2.390221, 2.366940, 1.640526], rel=1e-6)


def test_the_bias_is_found():
    random, times = np.random.default_rng(3), np.arange(2000.0)
    values, bias = gyro_increments(scan, times, random, TETRAHEDRON)
    gyro = Gyro(times, values, measures="increment", axes=TETRAHEDRON, **WALKS)
    track = solve(gyro, *trackers_for(scan, times, random)).track
    assert np.abs(bias).max() > 0.3 and np.abs(track.gyro_biases(times) - bias).max() < 0.003


def test_rates_in_any_order_give_the_same_as_increments():
    gyro, *trackers = usual()
    rates = (slews(gyro.times - 1e-3).inv() * slews(gyro.times + 1e-3)).as_rotvec() / 2e-3
    order = np.random.default_rng(0).permutation(len(rates))
    found = solve(Gyro(gyro.times[order], rates[order], **WALKS), *trackers)
    assert np.abs(errors_of(found, slews)).max() < 0.6 and not codes(found)


def test_a_gap_in_the_gyro_ends_an_arc():
    gyro, *trackers = usual()
    kept = (gyro.times <= 200) | (gyro.times >= 260)
    found = solve(changed(gyro, times=gyro.times[kept], values=gyro.values[kept]), *trackers)
    assert found.track.spans.tolist() == [[0, 200], [260, 1000]]
    assert found.sensors[0].outside == 60 and np.abs(errors_of(found, slews)).max() < 1
    assert np.isnan(found.track.covariances(230)).all()


def test_one_lost_increment_is_a_gap():
    gyro, *trackers = usual()
    kept = gyro.times != 250
    found = solve(changed(gyro, times=gyro.times[kept], values=gyro.values[kept]), *trackers)
    assert len(found.track.spans) == 2 and np.abs(errors_of(found, slews)).max() < 1


def test_a_filter_that_loses_the_stars_starts_again():
    gyro, *trackers = usual()
    gyro.values[1000] += 0.01
    found = solve(gyro, *trackers)
    assert found.restarts == [pytest.approx(500.2)] and "stars_lost" in codes(found)
    assert len(found.track.spans) == 2 and np.abs(errors_of(found, slews)).max() < 1


@pytest.mark.parametrize("bad", [[0], [1], [0, 1, 2], range(400, 440)])
def test_outliers_are_rejected_wherever_they_are(bad):
    gyro, tracker, _ = usual()
    rows = tracker.sky_from_sensor.as_quat()
    turns = np.random.default_rng(2).normal(0, 0.01, (len(bad), 3))
    rows[bad] = (tracker.sky_from_sensor[list(bad)] * Rotation.from_rotvec(turns)).as_quat()
    found = solve(gyro, changed(tracker, sky_from_sensor=rows))
    assert len(bad) <= found.sensors[0].rejected <= len(bad) + 1 and not found.restarts
    assert len(found.track.times) == 2001 and np.abs(errors_of(found, slews)).max() < 2.5


def test_rows_on_the_gyro_alone_are_flagged():
    gyro, tracker, _ = usual()
    kept = (tracker.times < 300) | (tracker.times > 600)
    tracker = Tracker(
        tracker.times[kept], tracker.sky_from_sensor[kept], noise=8, body_from_sensor=MOUNTINGS[0]
    )
    for options, ends in ({}, [359.5, 540]), ({"forward_only": True}, [359.5, 600]):
        track = solve(gyro, tracker, **options).track
        flagged = track.times[track.flags(track.times) & Flag.gyro_only != 0]
        assert flagged[[0, -1]].tolist() == ends


@pytest.mark.parametrize("motion", [scan, slews])
@pytest.mark.parametrize(
    "fault",
    [
        {"radians_per_unit": -1},
        {"radians_per_unit": 57.29578},
        {"radians_per_unit": 0.0174533},
        {"radians_per_unit": 2},
        {"measures": "rate"},
        {"axes": np.eye(3)[[1, 0, 2]]},
        {"axes": np.diag([1, -1, 1])},
    ],
    ids=str,
)
def test_a_wrong_gyro_is_never_believed(motion, fault):
    gyro, *trackers = usual(motion)
    try:
        assert codes(solve(changed(gyro, **fault), *trackers)) & {"gyro_suspect", "many_rejected"}
    except libattitude.InputError as error:
        assert "gyro" in str(error)


def test_a_noise_that_is_too_small_is_warned_of():
    gyro, first, second = usual()
    with pytest.warns(libattitude.DataWarning, match="tracker 2: its normalised innovations"):
        found = libattitude.solve(gyro, first, changed(second, noise=NOISE / 1.4))
    assert found.sensors[0].normalized_innovation == pytest.approx(1, abs=0.1)
    assert found.sensors[1].residual_arcsec == pytest.approx(NOISE, rel=0.1)


def test_an_error_that_lasts_shows_between_the_trackers():
    gyro, first, second = usual(dither)
    slow = Rotation.from_rotvec(np.outer(np.sin(second.times / 300), [0, 0, 4 * ARCSEC]))
    found = solve(gyro, first, changed(second, sky_from_sensor=second.sky_from_sensor * slow))
    assert found.tracker_disagreement > 2 and "noise_too_small" in codes(found)
    assert all(one.normalized_innovation < 1.2 for one in found.sensors)


def test_the_fit_finds_the_alignment_the_lag_and_the_scale():
    gyro, first, second = usual()
    wrong = MOUNTINGS[1] * Rotation.from_rotvec(-ARCSEC * np.array([60, -25, 40]))
    gyro = changed(gyro, times=gyro.times + 0.03, radians_per_unit=1 / 1.0004)
    found = solve(gyro, first, changed(second, body_from_sensor=wrong), fit=True)
    assert len(found.fit) == 5 and not codes(found)
    for fitted, truth, most in zip(found.fit, [60, -25, 40, 0.03, 1.0004], [1, 1, 1, 1e-3, 1e-5]):
        assert abs(fitted.value - truth) < 4 * fitted.error < 2 * most
    assert (found.body_from_trackers[1].as_scipy().inv() * MOUNTINGS[1]).magnitude() < ARCSEC


def test_a_steady_rate_determines_neither_lag_nor_scale():
    found = solve(*usual(scan), fit="lag,scale")
    assert [(one.is_determined, one.value) for one in found.fit] == [(False, 0), (False, 1)]
    assert codes(found) == {"not_determined"}


def test_wrong_sensors_are_refused():
    gyro, tracker, _ = usual()
    flat = [[1, 0, 0], [0, 1, 0], [1, 1, 0]]
    seen = slews(tracker.times).inv().apply([0, 0, 1])
    star = DirectionSensor(tracker.times, seen, [0, 0, 1], noise=1)
    for sensors, words in [
        ((changed(gyro, axes=flat), tracker), "do not span space"),
        ((gyro, changed(tracker, times=tracker.times + 5000)), "no time in common"),
        ((gyro, changed(tracker, noise=0)), "above 0"),
        ((gyro, changed(tracker, times=tracker.times[1:])), "one quaternion for each time"),
        ((gyro,), "a gyro alone"),
        ((gyro, star), "well apart"),
    ]:
        with pytest.raises(libattitude.Error, match=words):
            solve(*sensors)


def test_the_estimates_follow_the_track_only_while_they_hold():
    track = solve(*usual(), **SETTINGS).track
    for same in pickle.loads(pickle.dumps(track)), track.between(10, 500):
        assert np.array_equal(same.covariances([20, 20.3]), track.covariances([20, 20.3]))
        assert same.sensors[1]["used"] == track.sensors[1]["used"]
    turned = track * MOUNTINGS[0]
    assert "COVARIANCE" in turned.write_product("turned.fits").left_out
    with pytest.raises(libattitude.UsageError, match="solved from gyros"):
        turned.covariances(20)


@pytest.mark.parametrize("fitted", [False, True])
def test_broad(fitted):
    trial = loadmat(mission_file("../sensors/broad/07_undisturbed_fast_rotation_B.mat"))
    times = np.arange(len(trial["imu_gyr"])) / trial["sampling_rate"].item()
    truth = np.roll(trial["opt_quat"], -1, 1)
    walks = {"angle_random_walk": 2e-3 / ARCSEC, "rate_random_walk": 1e-5 / ARCSEC}
    gyro = Gyro(times, trial["imu_gyr"], lag=0 if fitted else 0.0042, **walks)
    tracker = Tracker(times[::286], truth[::286], noise=0.15 * 3600)
    found = solve(gyro, tracker, fit="lag" if fitted else False, frame="ENU")
    scored = (trial["movement"].ravel() > 0) & np.isfinite(truth[:, 0]) & (times < times[-5])
    errors = arcsec_from(Rotation.from_quat(truth[scored]), found.track.quaternions(times[scored]))
    print(np.sqrt(3 * np.mean(errors**2)) / 3600, found.fit, found.sensors, codes(found))
    assert np.sqrt(3 * np.mean(errors**2)) < 0.3 * 3600
    assert [one.value for one in found.fit] == pytest.approx([0.0042] * fitted, abs=3e-4)
