"""Time track.pointing against SciPy's Slerp and as_euler, on one thread."""

import timeit

import libattitude
import numpy as np
import scipy
from scipy.spatial.transform import Rotation, Slerp


def main():
    times = np.arange(200_000) / 4
    angles = np.column_stack([0.01 * times, np.sin(0.001 * times), 0.003 * times])
    rotations = Rotation.from_euler("ZYX", angles)
    track = libattitude.Track(times, rotations.as_quat(), profile="chandra", threads=1)
    slerp = Slerp(times, rotations)
    shuffled = np.random.default_rng(1).uniform(0, times[-1], 2_000_000)

    print(f"track.pointing against SciPy {scipy.__version__}'s Slerp and as_euler, one thread")
    for label, at, calls in [
        ("2 million sorted times", np.sort(shuffled), 1),
        ("2 million shuffled times", shuffled, 1),
        ("one time", 1234.56, 1000),
    ]:

        def ours():
            return track.pointing(at)

        def theirs():
            return slerp(at).as_euler("ZYX", degrees=True)

        assert np.abs(ours().dec + theirs()[..., 1]).max() < 1e-9
        mine, other = (
            min(timeit.repeat(work, number=calls, repeat=3)) / calls / np.size(at) * 1e9
            for work in (ours, theirs)
        )
        print(f"  {label:26}{mine:9.1f} ns a time, SciPy {other:9.1f} {other / mine:6.1f}x")


if __name__ == "__main__":
    main()
