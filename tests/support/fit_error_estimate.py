"""Fits the weights in libattitude/src/series/error_terms-inl.hpp, and prints how well they do.

Usage: ./dev python tests/support/fit_error_estimate.py MISSION_FOLDER

The terms of the estimate are worked out here in NumPy. The library supplies the flags of each step
and the interpolated attitudes, neither of which depends on the weights.
"""

import sys
import warnings
from math import comb, factorial
from pathlib import Path
from typing import Callable, NamedTuple

import libattitude
import numpy as np
from libattitude import Flag
from real_series import FITTED, Floats, Samples, thinned
from scipy.optimize import minimize
from scipy.spatial.transform import Rotation
from scipy.special import logsumexp

ARCSEC = np.degrees(3600.0)
METHODS = ("slerp", "spline", "adaptive")
# Those of the terms of the motion, and then the limit, the noise and the step of the jitter.
WEIGHTS = {
    "slerp": [1.17, 1.78, 0.953, 0.287, 0.213],
    "spline": [0.371, 2.79, 3.56, 2.0, 0.821, 0.55],
    "adaptive": [3.39, 1.62, 0.579, 0.372],
}
FIXED_SHARES = [0.06, 0.05]  # The weights of the last terms of `adaptive`, which are not fitted.
ROWS = 2400  # Of each trial, for the fit. Their median is then good to about 2%.
LEGS, REACH = 4, 8  # On each side of a step: the samples that are chosen, among this many.
START = LEGS  # The column of the step's first sample.


def size(vectors: Floats) -> Floats:
    return np.linalg.norm(vectors, axis=-1)


def stencils(samples: Samples, flags: Floats) -> tuple[Floats, Floats]:
    """For each step, the times and the summed turns of the chosen samples. NaN is for no sample."""
    times, rotations = samples.times, Rotation.from_quat(samples.quaternions)
    turns = (rotations[:-1].inv() * rotations[1:]).as_rotvec() * ARCSEC
    sums = np.vstack([np.zeros(3), np.cumsum(turns, axis=0)])
    steps, lengths = np.arange(len(turns)), np.diff(times)
    unknown = int(Flag.in_gap | Flag.bridged | Flag.ambiguous_turn)
    faulty = int(Flag.spike | Flag.jump | Flag.stuck)
    unwanted = np.where(flags & faulty, unknown, unknown | faulty)
    x = np.full((len(steps), 2 * LEGS + 2), np.nan)
    y = np.full((*x.shape, 3), np.nan)
    x[:, START], x[:, START + 1], y[:, START], y[:, START + 1] = 0, 1, 0, turns
    for direction, own_end in (-1, 0), (1, 1):
        goes_on, count, last = np.ones(len(steps), bool), 0 * steps, times[steps + own_end]
        for distance in range(1, REACH + 1):
            other = np.clip(steps + direction * distance, 0, steps[-1])
            goes_on &= (other == steps + direction * distance) & (flags[other] & unwanted == 0)
            sample = other + own_end
            share = np.where((distance == REACH) & (count == 0), 0.1, 0.25)
            take = goes_on & (count < LEGS) & (np.abs(times[sample] - last) >= share * lengths)
            count += take
            column = START + own_end + direction * count[take]
            x[take, column] = ((times[sample] - times[steps]) / lengths)[take]
            y[take, column] = (sums[sample] - sums[steps])[take]
            last = np.where(take, times[sample], last)
    return x, y


def blend(x: Floats, table: list[Floats]) -> tuple[Floats, Floats, Floats]:
    """The middle and the slope of the adaptive bend on each step, and the disagreement."""
    gauss_points = 0.5 + np.array([-0.5, 0.5]) / np.sqrt(7)
    bends, weights = [], []
    for before, after in [(b, a) for b in range(4) for a in range(4) if b + a <= 4]:
        first, bend, products, distance = START, np.zeros((len(x), 2, 3)), np.ones((len(x), 2)), 1
        further = [START - 1 - k for k in range(before)] + [START + 2 + k for k in range(after)]
        for order, column in enumerate(further, 2):
            first = min(first, column)
            bend += products[..., None] * table[order][:, [first]]
            products *= gauss_points - x[:, [column]]
            distance = distance * (0.5 - x[:, column])
        following, later = (
            np.fmin.reduce(size(table[len(further) + 1 + k][:, max(first - k, 0) : first + 1]), 1)
            for k in (1, 2)
        )
        following = np.maximum(following, np.nan_to_num(later) / 2)
        prior = 9.0 ** -abs(before - after) * (0.5 if len(further) == 4 else 1)
        bends.append(np.nan_to_num(bend))
        weights.append(np.nan_to_num(prior / ((following * distance) ** 2 + 1e-48)))
    early, late = np.einsum("kn,knpa->pna", weights / np.sum(weights, axis=0), bends)
    middle, slope = (early + late) / 2, (late - early) * np.sqrt(7)
    roots = np.sqrt(weights)
    distances = size(np.mean(bends, axis=2) - middle)
    return middle, slope, (roots * distances).sum(axis=0) / roots.sum(axis=0)


def sample_noise(x: Floats, table: list[Floats]) -> Floats:
    noise = np.zeros(len(x))
    for order in range(3, 7):
        spacings = (x[:, order:] - x[:, :-order]) / order
        squares = np.nanmean((size(table[order]) * spacings**order) ** 2, axis=1)
        deviations = np.sqrt(squares / comb(2 * order, order)) * factorial(order)
        noise = np.where(np.isnan(deviations), noise, deviations)
    return noise


def motion_terms(x: Floats, table: list[Floats]) -> dict[str, Floats]:
    before, after = (0.5 - x[:, START - 1]) / 1.5, (x[:, START + 2] - 0.5) / 1.5
    seconds = table[2][:, START - 1 : START + 1]
    larger = np.fmax(*size(seconds).T)
    third = size(table[3][:, START - 1]) * (before + after) / 2
    fourths = size(table[4][:, START - 2 : START]).T
    fourth = np.fmax(*fourths) * before * after
    fourth = np.where(np.isnan(fourth), size(table[3][:, START - 1]) / 2, fourth)
    middle, slope, disagreement = blend(x, table)
    coning = np.cross(table[1][:, START], middle) / (6 * ARCSEC)
    of_slope = size(seconds[:, 1] - seconds[:, 0] - slope + 2 * coning) / 4
    departure = np.hypot(size(seconds.mean(axis=1) - middle), of_slope)
    further_coning = 3 * size(coning) * size(table[1][:, START]) / (2 * ARCSEC)
    terms = {
        "slerp": [larger, np.where(np.isnan(third), larger / 2, third)],
        "spline": [departure, disagreement, np.minimum(fourth, size(seconds).min(axis=1))],
        "adaptive": [disagreement, np.nan_to_num(np.fmin(*fourths)), further_coning],
    }
    return {method: np.column_stack(columns) for method, columns in terms.items()}


class Trial(NamedTuple):
    """A thinned series, with a row for each withheld sample that has an answer."""

    name: str
    keep: int
    times: Floats
    parabola: Floats  # u (1 - u)
    seconds: Floats
    noise: Floats
    turn: Floats
    has_both_sides: Floats
    terms: dict[str, Floats]
    errors: dict[str, Floats]


def track_of(samples: Samples, method: str) -> libattitude.Track:
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # They are about faults in the files.
        return libattitude.Track(*samples, profile="chandra", method=method)


def true_errors(track: libattitude.Track, truth: Samples) -> Floats:
    found = Rotation.from_quat(track.quaternions(truth.times))
    return (found.inv() * Rotation.from_quat(truth.quaternions)).magnitude() * ARCSEC


def trial_of(missions: Path, name: str, keep: int) -> Trial:
    kept, truth = thinned(missions, name, keep)
    tracks = {method: track_of(kept, method) for method in METHODS}
    truth = truth.take(np.isfinite(tracks["slerp"].quaternions(truth.times)[:, 0]))
    lengths = np.diff(kept.times)
    [flags] = tracks["slerp"].evaluate(kept.times[:-1] + lengths / 2, "flags")
    x, y = stencils(kept, flags.astype(int))
    table = [y]
    for order in range(1, 8):
        table.append(np.diff(table[-1], axis=1) / (x[:, order:] - x[:, :-order])[..., None])
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", RuntimeWarning)  # NaN stands for a missing sample.
        noise, terms = sample_noise(x, table), motion_terms(x, table)
    step = np.searchsorted(kept.times, truth.times) - 1
    u = (truth.times - kept.times[step]) / lengths[step]
    is_smooth = flags & int(Flag.bridged | Flag.ambiguous_turn) == 0
    has_both_sides = is_smooth & np.isfinite(x[:, START - 1] + x[:, START + 2])
    of_steps = [lengths, noise, size(y[:, START + 1]), has_both_sides]
    return Trial(
        name,
        keep,
        truth.times,
        u * (1 - u),
        *(column[step] for column in of_steps),
        {method: columns[step] for method, columns in terms.items()},
        {method: true_errors(track, truth) for method, track in tracks.items()},
    )


def formula(
    method: str, weights: Floats, terms: Floats, parabola: Floats, noise: Floats, seconds: Floats
) -> Floats:
    *of_terms, most, half_noise, half_seconds = map(float, weights)
    of_terms += FIXED_SHARES if method == "adaptive" else []
    motion = parabola * (terms @ np.array(of_terms, terms.dtype))
    if method == "spline":
        motion = np.maximum(motion, parabola * terms[:, 0])
    jitter = most * noise / (noise + half_noise) / (1 + (half_seconds / seconds) ** 2)
    return np.sqrt(motion**2 + 4 * parabola * jitter**2)


def estimate(trial: Trial, method: str, weights: dict[str, Floats]) -> Floats:
    of_slerp, own = (
        formula(one, weights[one], trial.terms[one], trial.parabola, trial.noise, trial.seconds)
        for one in ("slerp", method)
    )
    of_slerp = np.where(np.isnan(of_slerp), trial.parabola * trial.turn, of_slerp)
    return np.where(trial.has_both_sides, own, of_slerp)


def has_stricter_goals(trial: Trial, method: str) -> bool:
    """tests/pipeline/test_missions.py asks more of the older methods on these files."""
    return method != "adaptive" and trial.name.startswith(("swift", "fermi-30s"))


def loss_of(
    trials: list[Trial], method: str, known: dict[str, Floats]
) -> Callable[[Floats], float]:
    """A function of the logarithms of the method's weights.

    Each goal adds 1 to a sum when it is just met, and little when it is met with a margin.
    """
    # Each trial is reduced to rows at even ranks of the true error. The worst tenth has its own.
    ranks = np.concatenate([np.linspace(0.001, 0.999, ROWS), np.linspace(0.9, 0.999, ROWS)])
    picks = [np.argsort(t.errors[method])[(ranks * len(t.times)).astype(int)] for t in trials]

    def picked(column: Callable[[Trial], Floats]) -> Floats:
        return np.concatenate([column(t)[rows] for t, rows in zip(trials, picks)], dtype="f4")

    errors = picked(lambda t: t.errors[method]).reshape(len(trials), 2, ROWS)
    medians = np.median(errors[:, 0], axis=1)
    parabola, seconds = picked(lambda t: t.parabola), picked(lambda t: t.seconds)
    noise, terms = picked(lambda t: t.noise), picked(lambda t: t.terms[method])
    if method == "slerp":
        is_fixed, fixed = np.isnan(terms[:, 0]), picked(lambda t: t.parabola * t.turn)
    else:
        is_fixed = picked(lambda t: t.has_both_sides) == 0
        fixed = picked(lambda t: estimate(t, "slerp", known))
    strict = np.array([has_stricter_goals(trial, method) for trial in trials])
    most_strict = [2.3 if method == "spline" and t.name != "swift" else 2 for t in trials]

    def loss(logs: Floats) -> float:
        found = formula(method, np.exp(logs), terms, parabola, noise, seconds)
        found = np.where(is_fixed, fixed, found).reshape(errors.shape) + 1e-9
        # A step from 1 to 0 where the error passes twice the estimate, smoothed for the optimiser.
        covered = (0.5 - 0.5 * np.tanh(12 * np.log(errors / (2 * found) + 1e-9))).mean(axis=2)
        ratios = np.median(found[:, 0], axis=1) / medians
        shortfalls = [
            (np.where(strict, 0.85, 0.8) - covered[:, 0]) / 0.02,
            (0.91 - covered[strict, 1]) / 0.01,
            np.log(ratios / np.where(strict, most_strict, 3)) / 0.05,
        ]
        # The last term holds a weight that the data leave free.
        return logsumexp(np.concatenate(shortfalls)) + 0.003 * logs @ logs

    return loss


def fit(trials: list[Trial]) -> dict[str, Floats]:
    """Starts from weights of 1, so that nothing is known of a mission that is left out."""
    weights: dict[str, Floats] = {}
    for method in METHODS:
        loss, logs = loss_of(trials, method, weights), np.zeros(len(WEIGHTS[method]))
        for spread in 1.0, 0.3:
            simplex = np.vstack([logs, logs + spread * np.eye(len(logs))])
            options = {"initial_simplex": simplex, "adaptive": True, "maxfev": 80 * len(logs)}
            logs = minimize(loss, logs, method="Nelder-Mead", options=options).x
        weights[method] = np.exp(logs)
    return weights


def figures(trials: list[Trial], method: str, weights: dict[str, Floats]) -> str:
    pairs = [(estimate(trial, method, weights), trial.errors[method]) for trial in trials]
    covers = [100 * np.mean(2 * found >= errors) for found, errors in pairs]
    ratios = [np.median(found) / np.median(errors) for found, errors in pairs]
    return f"{min(covers):.0f} to {max(covers):.0f}% | {min(ratios):.1f} to {max(ratios):.1f}"


def main(missions: Path) -> None:
    trials = {key: [trial_of(missions, *case) for case in cases] for key, cases in FITTED.items()}
    weights = fit(sum(trials.values(), []))
    for method, values in weights.items():
        print(f"{method}: {', '.join(f'{value:.3g}' for value in values)}", flush=True)
    print("| Mission | Method | Covered | Ratio | Covered when left out | Ratio when left out |")
    for mission, own in trials.items():
        blind = fit(sum((others for key, others in trials.items() if key != mission), []))
        for method in METHODS:
            both = " | ".join(figures(own, method, one) for one in (weights, blind))
            print(f"| {mission} | `{method}` | {both} |", flush=True)


if __name__ == "__main__":
    main(Path(sys.argv[1]))
