"""Puts simulated telemetry to the library, and counts silent rows and false alarms.

The rows are the samples and the middles of the steps between them. A row is wrong if it is
further from the truth than 10 times the sum of its INTERP_ERR and the noise, plus 2 arcsec.
"""

import itertools
import warnings
from collections import Counter

import numpy as np
from scipy.spatial.transform import Rotation

import libattitude
from simulator import ARCSEC, FAULTS, HARMLESS, MOTIONS, SAMPLINGS, simulate

# These are said of any series in memory, or of two deliveries, and warn of no fault.
UNRELATED_CODES = {"no_epoch", "out_of_order", "not_normalized", "no_rates"}


def track_of(case, **options):
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        return libattitude.Track(
            case.times, case.quaternions, profile="chandra", rates=case.rates, **options
        )


def judge(case, **options):
    """For each row its time, its flags and whether it is wrong; and whether a warning came."""
    track = track_of(case, **options)
    samples = np.unique(case.times)
    times = np.sort(np.concatenate([samples, (samples[1:] + samples[:-1]) / 2]))
    flags = track.flags(times) & ~np.uint32(libattitude.Flag.near_pole)
    answered = (flags & int(libattitude.Flag.no_answer)) == 0
    found = Rotation.from_quat(track.quaternions(times[answered]))
    error = (case.truth(times[answered]).inv() * found).magnitude() / ARCSEC
    wrong = np.zeros(len(times), bool)
    wrong[answered] = ~(error <= 10 * (track.errors(times[answered]) + case.noise) + 2)
    return times, flags, wrong, bool({d.code for d in track.diagnostics} - UNRELATED_CODES)


def count(motion, sampling, fault, seed):
    case = simulate(motion, sampling, fault, seed)
    _, flags, wrong, has_warning = judge(case, method=["slerp", "spline", "hermite"][seed % 3])
    unflagged = int(np.sum(wrong & (flags == 0)))
    if not case.is_revealed:
        return Counter(cases=1, unrevealed=unflagged)
    counts = Counter(cases=1, wrong=int(wrong.sum()), unflagged=unflagged)
    counts["silent"] = 0 if has_warning else unflagged
    if fault in HARMLESS:
        counts.update(good=len(flags), alarms=int(np.sum(flags != 0)), warned=int(has_warning))
    return counts


def run(seeds):
    """The counts for each motion, sampling and fault, by their names, and the seed."""
    return {
        (motion.__name__, sampling.__name__, fault.__name__, seed): count(
            motion, sampling, fault, seed
        )
        for motion, sampling, fault, seed in itertools.product(
            MOTIONS, SAMPLINGS, HARMLESS + FAULTS, seeds
        )
    }


def total(results, name=None):
    return sum((counts for key, counts in results.items() if name in (*key, None)), Counter())
