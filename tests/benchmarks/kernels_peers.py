"""The peers' side of the kernel benchmark. Usage: kernels_peers.py WORK_FOLDER"""

import sys

import ducc0
import numpy as np
import quaternion
from scipy.spatial.transform import Rotation, RotationSpline, Slerp
from work import TIMES, contend, read

folder = sys.argv[1]
samples, q = read(folder, "uneven"), read(folder, "uneven_q")
in_order, shuffled = read(folder, "sorted"), read(folder, "shuffled")
slerp = Slerp(samples, Rotation.from_quat(q))
provider = ducc0.pointingprovider.PointingProvider(0.0, 1.0, read(folder, "even_q"), nthreads=1)
# Its slerp takes the shorter arc, but is told the interval.
rotors = quaternion.as_quat_array(np.roll(q, 1, axis=1))


def with_scipy(times):
    rotations = slerp(times)
    return rotations.as_quat(), rotations.as_matrix(), rotations.as_euler("ZYX", degrees=True)


def with_quaternion():
    i = np.clip(np.searchsorted(samples, in_order) - 1, 0, len(samples) - 2)
    part = (in_order - samples[i]) / (samples[i + 1] - samples[i])
    return np.slerp_vectorized(rotors[i], rotors[i + 1], part)


def from_scipy(found):
    return found[0], found[1], found[2] * [1, -1, 1]


contend(
    folder,
    {
        "SciPy sorted": (lambda: with_scipy(in_order), from_scipy),
        "SciPy shuffled": (lambda: with_scipy(shuffled), from_scipy),
        "SciPy pointing": (
            lambda: slerp(in_order).as_euler("ZYX", degrees=True),
            lambda found: [found * [1, -1, 1]],
        ),
        "SciPy spline": (
            lambda: RotationSpline(samples, Rotation.from_quat(q))(in_order).as_quat(),
            lambda found: [found],
        ),
        "ducc0 even": (
            lambda: provider.get_rotated_quaternions(0.0, 10.0001, np.array([0, 0, 0, 1.0]), TIMES),
            lambda found: [found],
        ),
        "quaternion quaternions": (
            with_quaternion,
            lambda found: [np.roll(quaternion.as_float_array(found), -1, axis=1)],
        ),
    },
    repeat=1,
)
