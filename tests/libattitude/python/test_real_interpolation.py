"""Interpolation and its error estimate on thinned real series, judged by the withheld samples."""

import fit_error_estimate as model
import numpy as np
import pytest
import real_series
from fit_error_estimate import track_of, true_errors
from program import mission_file

FITTED = [case for cases in real_series.FITTED.values() for case in cases]
# Where the adaptive method misses its goal of 1.1, and what it reaches: see docs/validation.md.
MISSES = {("ctim", 2): 1.2}


@pytest.fixture
def missions():
    return mission_file("swift/attitude.fits").parents[1]


def errors_and_estimates(missions, name, keep, method):
    kept, truth = real_series.thinned(missions, name, keep)
    track = track_of(kept, method)
    answered = np.isfinite(track.quaternions(truth.times)[:, 0])
    assert answered.mean() > 0.9
    truth = truth.take(answered)
    return true_errors(track, truth), track.errors(truth.times)


def percentiles(missions, name, keep, method):
    return np.percentile(errors_and_estimates(missions, name, keep, method)[0], [50, 90])


@pytest.mark.parametrize("keep", [3, 5])
def test_adaptive_beats_the_spline_on_swift(missions, keep):
    spline, adaptive = (percentiles(missions, "swift", keep, m) for m in ("spline", "adaptive"))
    assert adaptive[1] <= 0.8 * spline[1]


@pytest.mark.parametrize(
    "name, keep",
    [(name, keep) for name in real_series.NAMES for keep in (2, 3, 5)]
    + [(real_series.FERMI_AGAINST_TELEMETRY, keep) for keep in (1, 5)],
)
def test_adaptive_is_never_much_worse_than_slerp_or_the_spline(missions, name, keep):
    slerp, spline, adaptive = (percentiles(missions, name, keep, m) for m in model.METHODS)
    ratios = adaptive / np.minimum(slerp, spline)
    print(f"{name}, 1 in {keep}:", *(one.round(2) for one in (slerp, spline, adaptive, ratios)))
    assert np.all(ratios <= MISSES.get((name, keep), 1.1))


@pytest.mark.parametrize("method", ["slerp", "spline", "hermite", "nearest", "adaptive"])
@pytest.mark.parametrize("name, keep", FITTED)
def test_twice_the_estimate_covers_the_true_error(missions, name, keep, method):
    errors, estimates = errors_and_estimates(missions, name, keep, method)
    covered, ratio = np.mean(2 * estimates >= errors), np.median(estimates) / np.median(errors)
    print(f"{name}, 1 in {keep}, {method}: covers {covered:.3f}, ratio {ratio:.2f}")
    assert covered >= 0.8 and 1 / 3 <= ratio <= 3


@pytest.mark.parametrize("name", ["swift", "fermi-30s-a", "ops-sat"])
def test_the_fitting_script_has_the_same_estimate_as_the_library(missions, name):
    trial = model.trial_of(missions, name, 3)
    kept, _ = real_series.thinned(missions, name, 3)
    for method in model.METHODS:
        expected = model.estimate(trial, method, model.WEIGHTS)
        found = track_of(kept, method).errors(trial.times)
        # The few others have a neighbour exactly at the least distance, where rounding decides.
        assert np.mean(np.abs(found - expected) <= 1e-3 * expected + 1e-6) > 0.995, method
