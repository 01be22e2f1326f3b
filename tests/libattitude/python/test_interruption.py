"""A signal's handler runs during a long call, and what it raises ends the call.

`./dev bench aspect` measures how soon. Here a handler that ran only after the call would find that
the call had done its work, so no test depends on a time.
"""

import os
import signal
from contextlib import contextmanager

import libattitude
import numpy as np
import pytest
from samples import plain
from scipy.spatial.transform import Rotation


class Interrupted(Exception):
    pass


@contextmanager
def interrupted_inside_one_call():
    """Raises at the handler's third run within one instruction, which only a call can allow."""
    places = []

    def handler(_, frame):
        place = (frame, frame.f_lasti)
        places.append(place)
        if places[-3:] == [place] * 3:
            signal.setitimer(signal.ITIMER_REAL, 0)
            raise Interrupted

    previous = signal.signal(signal.SIGALRM, handler)
    signal.setitimer(signal.ITIMER_REAL, 0.005, 0.005)
    try:
        with pytest.raises(Interrupted):
            yield
    finally:
        signal.setitimer(signal.ITIMER_REAL, 0)
        signal.signal(signal.SIGALRM, previous)


@pytest.fixture(scope="module", params=[1, 2])
def track(request):
    """Fifteen turns in each step, which the rates resolve, make much work from few samples."""
    times = np.arange(300_000.0)
    rates = np.outer(np.ones_like(times), [0.8, 0, 0.6]) * 95
    rotations = Rotation.from_rotvec(rates * times[:, None])
    return libattitude.Track(
        times, rotations, rates=rates, profile="chandra", threads=request.param
    )


@pytest.mark.parametrize(
    "call",
    [
        lambda track: track.mean_pointing(),
        lambda track: track.find_spin(),
        lambda track: track.find_segments(),
        lambda track: track.good_times(target=(0, 0), max_off_axis=60),
        lambda track: track.dwell_map(),
        lambda track: track.write_product("out.csv", step=0.001),
    ],
)
def test_a_long_call_is_stopped_and_leaves_nothing_behind(track, call):
    with interrupted_inside_one_call():
        call(track)
    assert os.listdir() == []
    assert track.mean_pointing([(0, 100)]).exposure == 100


def test_loading_is_stopped():
    path = plain(times=np.arange(100_000.0), quaternions=np.tile([0, 0, 0, 1.0], (100_000, 1)))
    with interrupted_inside_one_call():
        libattitude.load([path] * 200)
