"""The filter and the smoother against FilterPy; and how their time and memory grow."""

import subprocess
import sys
from pathlib import Path

import numpy as np

sys.path.insert(0, str(Path(__file__).parents[1] / "support"))
import samples  # noqa: E402
import sensor_samples as case  # noqa: E402
from files import scratch_folder  # noqa: E402
from spice import best_of  # noqa: E402

STEPS = 500_000


def measurements(steps):
    """A step is a row of the gyro and one of a tracker."""
    times, random = np.arange(float(steps)), np.random.default_rng(1)
    turns = np.tile((case.scan(times[:1]).inv() * case.scan(times[1:2])).as_rotvec(), (steps, 1))
    turns += case.ARCSEC * random.normal(0.3, case.WALKS["angle_random_walk"], turns.shape)
    return times, turns, case.tracked(case.scan, times, random, case.MOUNTINGS[0]).as_quat()


def our_steps_in_a_second():
    import libattitude

    times, turns, seen = measurements(STEPS)
    gyro = libattitude.Gyro(times, turns, measures="increment", **case.WALKS)
    tracker = libattitude.Tracker(times, seen, noise=case.NOISE, body_from_sensor=case.MOUNTINGS[0])
    seconds, solution = best_of(3, lambda: libattitude.solve(gyro, tracker, threads=1))
    errors = case.arcsec_from(case.scan(times), solution.track.quaternions(times))
    assert abs(case.normalised_error(errors, solution.track.covariances(times)) - 1) < 0.15
    return STEPS / seconds


def from_files(setup, folder, steps):
    times, turns, seen = measurements(steps)
    gyro = {"file": "in.fits[1]", "columns": "TURN", "measures": "increment", **case.WALKS}
    tracker = {"file": "in.fits[2]", "quaternion": "Q", "order": "xyzw", "noise": case.NOISE}
    tracker |= {"direction": "body-to-sky", "body_from_sensor": case.MOUNTINGS[0].as_quat()}
    tables = {"TIME": times, "TURN": turns}, {"TIME": times[::10], "Q": seen[::10]}
    samples.write(folder / "in.fits", *map(samples.table, tables))
    gyro["radians_per_unit"] = 1
    entries = {"settings": case.SETTINGS, "gyro": gyro, "tracker": [tracker]}
    command = ["time", "-f", "%U %M", setup.bin / "attitude", "solve", "--overwrite"]
    command += [case.write_sensors(entries, folder / "in.toml"), "-o", folder / "out.fits"]
    words = subprocess.run(command, capture_output=True, text=True, check=True).stderr.split()
    return float(words[-2]), 1024 * int(words[-1]) / (64 * 2**20 + 400 * 1.1 * steps)


def solve(setup):
    peer = float(setup.peers(Path(__file__).with_name("solve_peer.py")))
    ours = float(setup.ours(__file__))
    print("Filter and smoother, in steps a second on one thread")
    print(f"  {'FilterPy':40}{peer:10,.0f}")
    print(f"  {'ours, from arrays to a checked track':40}{ours:10,.0f}{ours / peer:6.0f}x")
    with scratch_folder() as name:
        for steps in STEPS, 10 * STEPS:
            seconds, share = from_files(setup, Path(name), steps)
            print(f"{steps:9,} gyro rows to a product: {seconds:.2f} s of processor time, ", end="")
            print(f"and {share:.2f} of the bound on memory")


if __name__ == "__main__":
    print(our_steps_in_a_second())
