"""Write estimates.txt: the errors that a Kalman filter and its smoother settle to, by SciPy.

Usage: python3 data/reference/make_estimates.py

The model is Farrenkopf's (1978), for one axis: an angle and a gyro's bias. The first case is the
example of Crassidis and Junkins, Optimal Estimation of Dynamic Systems.
"""

import numpy as np
from cases import Cases
from scipy.linalg import solve_discrete_are, solve_discrete_lyapunov


def sigmas(noise: float, angle_walk: float, rate_walk: float, step: float) -> list[float]:
    """Before an update, after it, and smoothed. The solvers work in units of the noise."""
    angle, rate = (angle_walk / noise) ** 2, (rate_walk / noise) ** 2
    shared = -rate * step**2 / 2
    process = np.array([[angle * step + rate * step**3 / 3, shared], [shared, rate * step]])
    transition = np.array([[1, -step], [0, 1]])
    before = solve_discrete_are(transition.T, np.array([[1.0], [0.0]]), process, np.eye(1))
    after = before - np.outer(before[0], before[0]) / (before[0, 0] + 1)
    gain = after @ transition.T @ np.linalg.inv(before)
    smoothed = solve_discrete_lyapunov(gain, after - gain @ before @ gain.T)
    return [float(f"{noise * p[0, 0] ** 0.5:.9e}") for p in (before, after, smoothed)]


if __name__ == "__main__":
    CASES = Cases(0, "SciPy")
    for given in [(17e-6, 10**0.5 * 1e-7, 10**0.5 * 1e-10, 1.0), (1e-3, 1e-4, 1e-6, 0.25)]:
        CASES.add("steady-state filter", "ordinary", given, sigmas(*given))
    CASES.write("estimates.txt", "Written by make_estimates.py.")
