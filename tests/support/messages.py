"""Attitude ephemeris messages of a precessing top."""

from pathlib import Path

import numpy as np
import samples
from scipy.spatial.transform import Rotation

ZERO = (58909 - 51544) * 86400 + 5.0  # 2020-03-01, in seconds since 2000 UTC.
TIMES = np.arange(0.0, 21, 2)
AXIS = Rotation.from_euler("ZX", [40, 25], degrees=True)


def top(times, spin=7.0):
    """A top that precesses at 2 deg/s, and its angular velocity in the body, in deg/s."""
    t = np.asarray(times, float)
    wobble = samples.euler("ZXZ", 2 * t, 10 + 0 * t, spin * t)
    return AXIS * wobble, wobble.inv().apply([0, 0, 2]) + [0, 0, spin]


def date(time):
    return f"2020-03-01T00:{int(time) // 60:02}:{time % 60:09.6f}"


def segment(rows, times=TIMES, **metadata):
    keys = {"REF_FRAME_A": "EME2000", "REF_FRAME_B": "SC_BODY_1", "TIME_SYSTEM": "UTC"}
    keys.update({"ATTITUDE_TYPE": "QUATERNION", **metadata})
    lines = ["META_START", *(f"{k} = {v}" for k, v in keys.items()), "META_STOP", "DATA_START"]
    lines += [" ".join([date(t), *map(repr, map(float, row))]) for t, row in zip(times, rows)]
    return "\n".join([*lines, "DATA_STOP", ""])


def message(*segments, version=2):
    Path("in.aem").write_text(f"CCSDS_AEM_VERS = {version}.0\n" + "".join(segments))
    return "in.aem"
