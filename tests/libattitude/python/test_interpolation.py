"""The adaptive method, close samples and faulty neighbours, against motions known exactly."""

import warnings

import numpy as np
import pytest
from libattitude import Flag, Track
from scipy.spatial.transform import Rotation

ARCSEC = np.degrees(3600.0)
METHODS = ["slerp", "spline", "hermite", "nearest", "adaptive"]
CURVES = ["spline", "adaptive"]
NOISE_ARCSEC = 0.5


def track_of(times, rotations, method, **options):
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        return Track(times, rotations.as_quat(), profile="chandra", method=method, **options)


def scanning(times):
    angles = [0.002 * times, 0.02 * np.sin(0.05 * times), 0.01 * np.cos(0.03 * times)]
    return Rotation.from_euler("ZYX", np.column_stack(angles))


def coning(times):
    return Rotation.from_euler("ZXZ", np.column_stack([0.2 * times, 0 * times + 0.7, 0.1 * times]))


def about_z(angles):
    return Rotation.from_rotvec(np.outer(angles, [0, 0, 1]))


def rates_of(motion, times):
    return (motion(times - 1e-4).inv() * motion(times + 1e-4)).as_rotvec() / 2e-4


def noisy(rotations, seed=1):
    noise = np.random.default_rng(seed).normal(0, NOISE_ARCSEC / ARCSEC, (len(rotations), 3))
    return rotations * Rotation.from_rotvec(noise)


def errors_of(track, motion, times):
    found = Rotation.from_quat(track.quaternions(times))
    return (found.inv() * motion(times)).magnitude() * ARCSEC


def rate_errors_of(track, motion, times):
    return (
        np.linalg.norm(track.angular_velocities(times) - rates_of(motion, times), axis=1) * ARCSEC
    )


def uneven(count):
    return np.cumsum(np.random.default_rng(2).uniform(0.6, 1.4, count))


def test_adaptive_is_exact_for_a_cubic_at_uneven_times():
    def motion(times):
        return about_z(1e-5 * times**3 - 2e-4 * times**2)

    times = uneven(40)
    asked = np.linspace(times[0], times[-1], 500)
    assert errors_of(track_of(times, motion(times), "adaptive"), motion, asked).max() < 1e-8


def test_adaptive_does_not_ring_where_a_slew_begins():
    def motion(times):
        return about_z(1e-3 * np.maximum(times - 20, 0) ** 2)

    times, asked = np.arange(40.0), np.arange(0, 39, 0.1)
    worst = {m: errors_of(track_of(times, motion(times), m), motion, asked).max() for m in CURVES}
    assert worst["spline"] > 10 and worst["adaptive"] < 1e-6


@pytest.mark.parametrize("times, gain", [(np.arange(60.0), 8), (uneven(60), 5)])
def test_adaptive_follows_coning_better_than_the_spline(times, gain):
    asked = np.linspace(times[4], times[-5], 500)
    worst = {m: errors_of(track_of(times, coning(times), m), coning, asked).max() for m in CURVES}
    assert worst["adaptive"] < worst["spline"] / gain


@pytest.mark.parametrize("method", ["slerp", *CURVES])
@pytest.mark.parametrize("motion", [scanning, coning])
@pytest.mark.parametrize("times", [np.arange(60.0), uneven(60)], ids=["even", "uneven"])
def test_the_estimate_holds_without_noise(times, motion, method):
    track, asked = track_of(times, motion(times), method), np.linspace(0.9, times[-1] - 0.1, 500)
    errors, estimates = errors_of(track, motion, asked), track.errors(asked)
    covered, ratio = np.mean(2 * estimates >= errors), np.median(estimates) / np.median(errors)
    assert covered >= 0.8
    # At uneven times the estimate takes the coning term for roughness, and so errs high.
    assert ratio < (100 if method == "adaptive" and np.ptp(np.diff(times)) > 0 else 10)


def test_the_angular_velocity_of_adaptive_is_the_derivative_of_its_curve():
    times = uneven(30)
    track = track_of(times, noisy(coning(times)), "adaptive")
    asked = times[:-1] + 0.3
    derivative = rates_of(lambda t: Rotation.from_quat(track.quaternions(t)), asked)
    assert np.abs(track.angular_velocities(asked) - derivative).max() < 1e-8


@pytest.mark.parametrize("count", [2, 3, 4, 5, 6])
def test_adaptive_makes_the_most_of_a_short_span(count):
    def motion(times):
        return about_z(0.01 * times + (1e-3 * times**2 if count > 2 else 0))

    times, asked = np.arange(float(count)), np.linspace(0, count - 1, 50)
    track = track_of(times, motion(times), "adaptive")
    assert errors_of(track, motion, asked).max() < 1e-8
    assert np.all(np.isfinite(track.errors(asked)))


@pytest.mark.parametrize("method", METHODS)
def test_a_still_spacecraft_has_no_error(method):
    track = track_of(np.arange(20.0), about_z(np.full(20, 0.3)), method)
    asked = np.arange(0, 19, 0.25)
    assert np.all(track.errors(asked) == 0) and np.all(track.angular_velocities(asked) == 0)


def with_extras(pattern):
    """Times at 4 Hz, and those of the extra samples."""
    times = np.arange(400) / 4
    extras = {
        "one": times[[200]] + 1e-6,
        "at the ends": times[[0, -1]] + [-1e-6, 1e-6],
        "delivery 2 us later": times + 2e-6,
        "delivery 20 ms later": times + 0.02,
        "packets": (times[:, None] + 0.002 * np.arange(1, 8)).ravel(),
    }
    return times, extras[pattern]


PATTERNS = ["one", "at the ends", "delivery 2 us later", "delivery 20 ms later", "packets"]


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("pattern", PATTERNS)
def test_close_samples_do_no_harm(pattern, method):
    times, extras = with_extras(pattern)
    both = np.sort(np.concatenate([times, extras]))
    plain, crowded = (
        track_of(
            t,
            noisy(scanning(t)),
            method,
            extrapolate=0.5,
            rates=rates_of(scanning, t) if method == "hermite" else None,
        )
        for t in (times, both)
    )
    assert len(crowded.times) == len(both) and len(crowded.spans) == 1
    within = np.concatenate([both, both[:-1] + np.diff(both) / 2, np.arange(0, 99, 0.07)])
    beyond = np.array([-0.4, -0.1, 99.9, 100.2])
    # The worst of many noisy rows is a stable figure. The two ends are single draws of the noise.
    for asked, allowed in (within, 1.5), (beyond, 3):
        for measure in errors_of, rate_errors_of:
            worst = measure(plain, scanning, asked).max()
            assert measure(crowded, scanning, asked).max() < allowed * worst, measure.__name__
        # Eight steps reach only just past a packet, which leaves the estimate more cautious.
        if pattern != "packets":
            assert crowded.errors(asked).max() < allowed * plain.errors(asked).max()
    middles = times[:-1] + 0.13
    assert 0.6 < np.median(crowded.errors(middles)) / np.median(plain.errors(middles)) < 1.5


@pytest.mark.parametrize("method", ["slerp", "spline", "adaptive"])
def test_a_precise_packet_keeps_its_own_rates(method):
    times = (3.0 * np.arange(30)[:, None] + 0.01 * np.arange(8)).ravel()

    def motion(times):
        return about_z(0.01 * np.sin(times))

    track = track_of(times, motion(times), method)
    # The pauses alone would be wrong by hundreds of arcsec a second.
    errors = rate_errors_of(track, motion, times.reshape(-1, 8)[:, :-1].ravel() + 0.005)
    assert np.median(errors) < 0.1 and errors.max() < 20


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("fault", ["spike", "jump", "stuck"])
def test_faulty_samples_do_not_bend_the_steps_beside_them(fault, method):
    times = np.arange(400.0)
    shown = times.copy()
    offsets = np.zeros(400)
    if fault == "stuck":
        shown[150:260] = 150
    else:
        offsets[slice(200, 201 if fault == "spike" else None)] = 0.1
    track = track_of(times, about_z(offsets) * scanning(shown), method)
    asked = np.arange(0, 399, 0.25)
    [flags] = track.evaluate(asked, "flags")
    assert np.any(flags & Flag[fault]) and np.mean(flags != 0) < 0.3
    asked = asked[flags == 0]

    def motion(t):
        return about_z(np.where((t > 199.5) & (fault == "jump"), 0.1, 0)) * scanning(t)

    assert np.all(errors_of(track, motion, asked) <= 2 * track.errors(asked) + 1e-4)
    assert track.errors(asked).max() < (300 if method == "nearest" else 3)
    assert rate_errors_of(track, motion, asked).max() < 10


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("pattern", ["one", "delivery 20 ms later", "packets"])
def test_an_answer_uses_at_most_8_steps_on_each_side(pattern, method):
    times = np.sort(np.concatenate(with_extras(pattern)))
    rotations = noisy(scanning(times))
    options = {"min_glitch": 1e6}  # The detectors of faults look further.
    whole = track_of(times, rotations, method, **options)
    for step in range(196, 208):
        # Beyond those steps the noise is drawn again.
        other = noisy(scanning(times), seed=step).as_quat()
        other[step - 8 : step + 10] = rotations.as_quat()[step - 8 : step + 10]
        changed = track_of(times, Rotation.from_quat(other), method, **options)
        asked = times[step] + np.array([0, 0.3, 0.8]) * (times[step + 1] - times[step])
        for name in "quaternions", "angular_velocities", "errors":
            expected = whole.evaluate(asked, name)[0]
            assert np.abs(changed.evaluate(asked, name)[0] - expected).max() < 1e-9, name
