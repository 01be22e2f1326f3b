"""FilterPy's linear filter and smoother of six states. It prints its steps in a second.

It is given a constant model and ready-made innovations, so it does less than an attitude needs.
"""

import time

import numpy as np
from filterpy.kalman import KalmanFilter

STEPS = 20_000


def steps_in_a_second():
    model = KalmanFilter(dim_x=6, dim_z=3)
    model.F[:3, 3:] = -np.eye(3)
    model.H = np.eye(3, 6)
    model.Q = np.diag([4e-4] * 3 + [4e-10] * 3)
    measurements = np.random.default_rng(1).normal(size=(STEPS, 3))
    start = time.perf_counter()
    means, covariances, *_ = model.batch_filter(measurements)
    smoothed = model.rts_smoother(means, covariances)[0]
    seconds = time.perf_counter() - start
    assert np.abs(smoothed[:, :3]).max() < 1
    return STEPS / seconds


if __name__ == "__main__":
    print(max(steps_in_a_second() for _ in range(3)))
