"""Write peers.txt: the answers of SciPy, ERFA and NAIF's SPICE.

Usage: python3 data/reference/make_peers.py

These fix the conventions, which a script of ours could have wrong in the same way as the library.
They work in doubles, so hard cases are left to mpmath. It needs scipy, pyerfa and spiceypy.
"""

import erfa
import numpy as np
import scipy
import spiceypy as spice
from cases import CONVENTIONS, Cases
from scipy.spatial.transform import Rotation, Slerp

CASES = Cases(5)
add, uniform = CASES.add, CASES.random.uniform


def any_angles(convention: str) -> list[float]:
    """Well away from gimbal lock, in the ranges that come back."""
    middle = uniform(-60, 60) + (90 if convention[-1] == convention[-3] else 0)
    return [uniform(-179, 179), middle, uniform(-179, 179)]


def from_scipy() -> None:
    """Its capital letters are intrinsic axes."""
    for name in CONVENTIONS:
        axes = name[-3:].upper() if name.startswith("intrinsic") else name[-3:]
        angles = any_angles(name)
        rotation = Rotation.from_euler(axes, angles, degrees=True)
        add("Euler to rotation", "ordinary", angles, rotation.as_quat(), name)
        found = rotation.as_euler(axes, degrees=True)
        add("Euler angles themselves", "ordinary", rotation.as_quat(), found, name)
    for kind, q in CASES.rotations():
        rotation = Rotation.from_quat(q)
        add("quaternion to matrix", kind, q, rotation.as_matrix())
        add("vector to rotation", kind, rotation.as_rotvec(), rotation.as_quat())
    for _ in range(6):
        q, weights = CASES.rotation(), [uniform(0.5, 2) for _ in range(6)]
        some, t = [CASES.near(q, 0.7) for _ in weights], uniform(0, 1)
        between = Slerp([0, 1], Rotation.from_quat(some[:2]))(t)
        add("slerp", "ordinary", [0, some[0], 1, some[1], t], between.as_quat())
        mean = Rotation.from_quat(some).mean(weights)
        add("mean rotation", "ordinary", list(zip(some, weights)), mean.as_quat())
        body = np.array([CASES.rotation()[:3] for _ in weights])
        body /= np.linalg.norm(body, axis=1, keepdims=True)
        sky = Rotation.from_quat([CASES.near(q, 0.01) for _ in weights]).apply(body)
        fit, _, sensitivity = Rotation.align_vectors(sky, body, weights, return_sensitivity=True)
        pairs = list(zip(body, sky, weights))
        add("fit", "ordinary", pairs, fit.as_quat())
        add("fit covariance", "ordinary", pairs, sensitivity / np.mean(weights))


def from_erfa() -> None:
    """Its matrices turn the frame, so each is the transpose of ours."""
    for _ in range(12):
        places = [uniform(0, 360), uniform(-60, 60), uniform(0, 360), uniform(-60, 60)]
        add("separation", "ordinary", places, np.degrees(erfa.seps(*np.radians(places))))
        add("position angle", "ordinary", places, np.degrees(erfa.pas(*np.radians(places))))
        a, b = CASES.vector(), CASES.vector()
        add("angle between vectors", "ordinary", [a, b], np.degrees(erfa.sepp(a, b)))
        add("vector to matrix", "ordinary", a, erfa.rv2m(a).T)


def from_spice() -> None:
    """Its C-matrix is sky to body, and eul2m turns the frame about the last axis first."""
    for kind, q in CASES.rotations():
        c_matrix = spice.q2m(np.array(q))
        add("SPICE quaternion in", kind, q, c_matrix.T)
        add("SPICE quaternion out", kind, c_matrix.T, spice.m2q(c_matrix))
    for name in CONVENTIONS[:12]:
        axes = ["xyz".index(letter) + 1 for letter in name[:-4:-1]]
        c_matrix = spice.eul2m(*np.radians(any_angles(name))[::-1], *axes)
        w, x, y, z = spice.m2q(c_matrix)
        found = np.degrees(spice.m2eul(c_matrix, *axes))[::-1]
        add("Euler to rotation", "ordinary", found, [-x, -y, -z, w], name)
        add("Euler angles themselves", "ordinary", [-x, -y, -z, w], found, name)
        axis, angle = CASES.vector(), uniform(-180, 180)
        w, x, y, z = spice.m2q(spice.axisar(axis, np.radians(angle)))
        add("axis-angle to rotation", "ordinary", [axis, angle], [x, y, z, w])


if __name__ == "__main__":
    for CASES.reference, part in (
        ("SciPy", from_scipy),
        ("ERFA", from_erfa),
        ("SPICE", from_spice),
    ):
        part()
    VERSIONS = f"SciPy {scipy.__version__}, pyerfa {erfa.__version__} and {spice.tkvrsn('TOOLKIT')}"
    CASES.write("peers.txt", f"Written by make_peers.py with {VERSIONS}.")
