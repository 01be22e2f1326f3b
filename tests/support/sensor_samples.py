"""Seeded gyros and trackers with a known truth, and the files that state them."""

import json
from pathlib import Path

import numpy as np
from scipy.spatial.transform import Rotation

ARCSEC = np.radians(1 / 3600)
START = Rotation.from_rotvec([0.3, -1.1, 0.7])
TETRAHEDRON = np.array([[1, 1, 1], [1, -1, -1], [-1, 1, -1], [-1, -1, 1]]) / np.sqrt(3)
MOUNTINGS = Rotation.from_rotvec([[0.2, 0.5, 0], [-0.9, 0.1, 2]])
NOISE = np.array([1.0, 1.0, 8.0])
WALKS = {"angle_random_walk": 0.02, "rate_random_walk": 2e-5}
SETTINGS = {"boresight": "+Z", "roll_axis": "+Y", "roll_sense": "east"}
SETTINGS |= {"frame": "ICRS", "mjdref": 51544, "time_scale": "TT"}


def dither(t):
    return START * Rotation.from_rotvec(16 * ARCSEC * np.sin(t[:, None] / [160, 113, 400]))


def scan(t):
    return START * Rotation.from_rotvec(np.outer(t, [1e-4, -1e-3, 2e-4]))


def slews(t):
    """Every 500 s a slew of 200 s and 40 degrees, each about another axis."""
    attitude = dither(t)
    for k in range(int(t.max() // 500) + 1):
        part = np.clip((t - 500 * k - 150) / 200, 0, 1)
        angle = np.radians(40) * (part - np.sin(2 * np.pi * part) / (2 * np.pi))
        attitude = attitude * Rotation.from_rotvec(np.outer(angle, TETRAHEDRON[k % 4]))
    return attitude


def turns_between(motion, times, parts=8):
    """The integral of the body's rate over each step."""
    fine = np.interp(np.arange(parts * (len(times) - 1) + 1) / parts, np.arange(len(times)), times)
    attitude = motion(fine)
    return (attitude[:-1].inv() * attitude[1:]).as_rotvec().reshape(-1, parts, 3).sum(1)


def gyro_increments(motion, times, random, axes=np.eye(3)):
    """In radians on each axis, with a first row of zeros; and the true bias in arcsec/s."""
    steps = np.diff(times)[:, None]
    white, walk = WALKS.values()
    shape = len(steps), len(axes)
    bias = np.vstack(
        [random.normal(0, 1, shape[1]), walk * steps**0.5 * random.normal(size=shape)]
    )
    bias = bias.cumsum(0)
    noise = np.sqrt(white**2 * steps + walk**2 * steps**3 / 12) * random.normal(size=shape)
    errors = ARCSEC * ((bias[1:] + bias[:-1]) / 2 * steps + noise)
    increments = turns_between(motion, times) @ axes.T + errors
    return np.vstack([np.zeros(shape[1]), increments]), bias @ np.linalg.pinv(axes).T


def tracked(motion, times, random, mounting, noise=NOISE):
    errors = Rotation.from_rotvec(ARCSEC * noise * random.normal(size=(len(times), 3)))
    return motion(times) * mounting * errors


def arcsec_from(truth, quaternions):
    """About the body's axes."""
    return (truth.inv() * Rotation.from_quat(np.array(quaternions, float))).as_rotvec() / ARCSEC


def normalised_error(errors, covariances):
    """The mean for each degree of freedom."""
    return np.mean(errors * np.linalg.solve(covariances, errors[..., None])[..., 0])


def write_csv(path, heading, *columns):
    np.savetxt(path, np.column_stack(columns), "%.17g", ",", header=heading, comments="")
    return str(path)


def write_sensors(entries, path="sensors.toml"):
    """From {"gyro": {...}, "tracker": [{...}]}. A key that is None is left out."""
    lines = ["format = 1"]
    for name, tables in entries.items():
        for table in tables if isinstance(tables, list) else [tables]:
            lines.append(f"[[{name}]]" if isinstance(tables, list) else f"[{name}]")
            values = {k: np.asarray(v).tolist() for k, v in table.items() if v is not None}
            lines += [f"{key} = {json.dumps(value)}" for key, value in values.items()]
    Path(path).write_text("\n".join(lines) + "\n")
    return path


def write_case(motion=slews, seconds=1000, seed=1, start=0.0):
    """The tables of a gyro at 2 Hz and two trackers at 1 Hz, and the entries that describe them."""
    random = np.random.default_rng(seed)
    times = np.arange(0, seconds + 0.1, 0.5)
    increments, _ = gyro_increments(motion, times, random)
    gyro = {"file": write_csv("gyro.csv", "time,a,b,c", start + times, increments)}
    gyro |= {"columns": list("abc"), "measures": "increment", "radians_per_unit": 1, **WALKS}
    trackers = []
    for k, mounting in enumerate(MOUNTINGS):
        seen = np.arange(0.2 + 0.4 * k, seconds)
        rows = tracked(motion, seen, random, mounting).as_quat()
        path = write_csv(f"tracker{k}.csv", "time,x,y,z,w", start + seen, rows)
        trackers.append({"file": path, "quaternion": list("xyzw"), "order": "xyzw"})
        trackers[k] |= {"direction": "body-to-sky", "noise": NOISE}
        trackers[k]["body_from_sensor"] = mounting.as_quat()
    return {"settings": dict(SETTINGS), "gyro": gyro, "tracker": trackers}
