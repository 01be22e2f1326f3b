"""Seeded telemetry with a known truth: a motion, a way to sample it, and a fault.

Nothing here uses the library. Each motion, sampling and fault draws its own rates, lengths and
sizes, so another seed gives another case of the same kind.
"""

from dataclasses import dataclass, field

import numpy as np
from scipy.spatial.transform import Rotation

ARCSEC = np.radians(1 / 3600)
SAMPLES = 600


def log_uniform(random, low, high):
    return np.exp(random.uniform(np.log(low), np.log(high)))


def unit(random, count=None):
    vectors = random.normal(size=3 if count is None else (count, 3))
    return vectors / np.linalg.norm(vectors, axis=-1, keepdims=True)


def about(axis, radians):
    return Rotation.from_rotvec(np.outer(radians, axis))


# A motion takes the cadence and gives a function from seconds to turns in the body frame.


def pointing(random, step):
    """A Lissajous dither, and the jitter of three structural modes."""
    size = log_uniform(random, 2, 30) * ARCSEC
    periods = step * random.uniform(200, 1500, 3)
    modes = [
        (unit(random) * log_uniform(random, 0.05, 1) * ARCSEC, step * log_uniform(random, 0.3, 40))
        for _ in range(3)
    ]

    def turns(t):
        dither = size * np.sin(2 * np.pi * t[:, None] / periods) * [1, 1, 0.1]
        jitter = sum(np.outer(np.sin(2 * np.pi * t / period), axis) for axis, period in modes)
        return Rotation.from_rotvec(dither + jitter)

    return turns


def slews(random, step):
    """Rests, and slews that accelerate, coast and brake, or follow a cosine.

    A rest has a slow dither. An exact one without noise could not be told from a freeze.
    """
    wander = unit(random) * log_uniform(random, 0.3, 5) * ARCSEC
    plan, start = [], step * random.uniform(-20, 100)
    while start < 3 * SAMPLES * step:
        length = step * log_uniform(random, 8, 150)
        angle = np.radians(log_uniform(random, 0.002, 1) * length)
        angle = min(angle, np.radians(0.01) * length**2, 2.5)  # Within a wheel's torque.
        plan.append((start, length, angle, unit(random), random.choice([0, 0.15, 0.3, 0.5])))
        start += length + step * random.uniform(15, 200)

    def progress(u, ramp):
        if not ramp:
            return (1 - np.cos(np.pi * u)) / 2
        rising = np.minimum(u, ramp) ** 2 - np.maximum(u - 1 + ramp, 0) ** 2
        return (rising / (2 * ramp) + np.maximum(u - ramp, 0)) / (1 - ramp)

    def turns(t):
        total = about(wander, np.sin(t / (100 * step)))
        for start, length, angle, axis, ramp in plan:
            total = total * about(axis, angle * progress(np.clip((t - start) / length, 0, 1), ramp))
        return total

    return turns


def scan(random, step):
    axis, rate = unit(random), np.radians(log_uniform(random, 0.002, 1))
    return lambda t: about(axis, rate * t)


def spin(random, step):
    axis, rate = unit(random), np.radians(random.uniform(2, 30)) / step
    return lambda t: about(axis, rate * t)


def spin_up(random, step):
    axis = unit(random)
    acceleration = np.radians(random.uniform(5, 25)) / (SAMPLES * step**2)
    return lambda t: about(axis, acceleration * t**2 / 2)


def coning(random, step):
    rate, cone = np.radians(random.uniform(1, 12)) / step, np.radians(log_uniform(random, 0.02, 2))
    nutation = rate * random.uniform(0.1, 0.5)
    return lambda t: Rotation.from_euler(
        "ZXZ", np.column_stack([(rate + nutation) * t, np.full_like(t, cone), -nutation * t])
    )


def tumbling(random, step):
    """A free body with three unequal moments precesses, nods and spins."""
    rate, share = np.radians(log_uniform(random, 0.2, 4)) / step, random.uniform(0.2, 0.7)
    tilt = random.uniform(0.5, 1.2)
    return lambda t: Rotation.from_euler(
        "ZXZ",
        np.column_stack([rate * t, tilt + 0.1 * np.sin(2 * share * rate * t), share * rate * t]),
    )


MOTIONS = [pointing, slews, scan, spin, spin_up, coning, tumbling]


# A sampling gives the times in units of the cadence, in the order in which they arrive.


def even(random):
    return np.arange(SAMPLES, dtype=float)


def jittered(random):
    """Times that wander by up to a third of a step, with one sample in 50 lost."""
    times = even(random) + random.uniform(-1, 1, SAMPLES) * random.uniform(0.01, 0.3)
    return np.delete(times, np.arange(20, SAMPLES - 20, 50) + random.integers(10))


def packets(random):
    size = random.integers(4, 17)
    period = size * random.uniform(0.3, 0.5)
    index = np.arange(SAMPLES - SAMPLES % size)
    return index // size * period + index % size * period / size * random.uniform(0.1, 0.5)


def mixed_cadences(random):
    steps = [np.full(random.integers(30, 150), random.choice([0.2, 1, 5])) for _ in range(20)]
    return np.cumsum(np.concatenate(steps)[:SAMPLES]) / 2


def two_sources(random):
    first = np.arange(SAMPLES * 2 // 3, dtype=float)
    return np.concatenate([first, first + SAMPLES // 3 + log_uniform(random, 2e-5, 0.5)])


def quantised(random):
    return even(random)


SAMPLINGS = [even, jittered, packets, mixed_cadences, two_sources, quantised]


@dataclass
class Case:
    truth: object  # From times to a Rotation.
    times: np.ndarray
    quaternions: np.ndarray
    step: float
    noise: float  # The root mean square angle of a good sample from the truth, in arcsec.
    rates: np.ndarray = None
    measure: object = None  # From times to new samples.
    faulty: list = field(default_factory=list)  # The rows that the fault has touched.
    is_revealed: bool = True  # Whether the samples hold any trace of the fault.

    def place(self, random, length):
        """The rows for a fault. One time in six they are at an end of the series."""
        ends = [0, len(self.times) - length]
        start = random.choice(ends) if random.random() < 1 / 6 else random.integers(ends[1])
        self.faulty += range(start, start + length)
        return slice(start, start + length)


# A fault changes a case.


def no_fault(random, case):
    pass


def garbage(random, case):
    rows = case.place(random, random.integers(1, 11))
    case.quaternions[rows] = Rotation.random(rows.stop - rows.start, random).as_quat()


def offset(random, case):
    """Samples that are all off alike, as when a tracker mistakes a star."""
    rows = case.place(random, random.integers(1, 11))
    turn = Rotation.from_rotvec(unit(random) * log_uniform(random, 60, 36000) * ARCSEC)
    before = Rotation.from_quat(case.quaternions[rows])
    case.quaternions[rows] = (turn * before if random.random() < 0.5 else before * turn).as_quat()


def freeze(random, case):
    rows = case.place(random, int(log_uniform(random, 2, 120)))
    case.quaternions[rows] = case.quaternions[rows.start]
    # Exact values that stop for good are also those of a simulated stop.
    case.is_revealed = case.noise > 0 or rows.stop < len(case.times)


def held(random, case):
    """Each value is repeated, in a stretch or throughout."""
    times = random.integers(2, 9)
    rows = case.place(random, 20 * times) if random.random() < 0.7 else slice(0, len(case.times))
    case.faulty = list(range(rows.start, rows.stop))
    count = rows.stop - rows.start
    case.quaternions[rows] = case.quaternions[rows][np.arange(count) // times * times]


def stray_times(random, case):
    """A few times with one high bit wrong."""
    rows = random.choice(len(case.times), random.integers(1, 7), replace=False)
    case.times[rows] += random.choice([-1, 1], len(rows)) * 2.0 ** random.integers(
        15, 24, len(rows)
    )
    case.faulty = list(rows)


def close_times(random, case):
    """Good samples, a moment after others. Nothing is wrong with them."""
    rows = np.sort(random.choice(len(case.times), 5, replace=False))
    extra = case.times[rows] + log_uniform(random, 1e-6, 1e-3)
    case.times = np.insert(case.times, rows + 1, extra)
    case.quaternions = np.insert(case.quaternions, rows + 1, case.measure(extra), axis=0)


def bad_rates(random, case):
    half = case.step * 1e-3
    case.rates = (case.truth(case.times - half).inv() * case.truth(case.times + half)).as_rotvec()
    case.rates /= 2 * half
    rows = case.place(random, random.integers(1, 11))
    wild = unit(random, rows.stop - rows.start) * log_uniform(random, 3, 300) / case.step
    case.rates[rows] = np.radians(-9999) if random.random() < 0.5 else wild


def aliasing(random, case):
    """The body also makes one whole turn in each step, which no sample shows."""
    axis, seen, times = unit(random), case.truth, np.unique(case.times)
    case.truth = lambda t: seen(t) * about(
        axis, 2 * np.pi * np.interp(t, times, np.arange(len(times)))
    )
    case.is_revealed = False


FAULTS = [garbage, offset, freeze, held, stray_times, bad_rates, aliasing]
HARMLESS = [no_fault, close_times]


def simulate(motion, sampling, fault, seed):
    names = (motion.__name__ + sampling.__name__ + fault.__name__).encode()
    random = np.random.default_rng([seed, *names])
    step = random.choice([0.1, 0.25, 1.0, 2.05, 5.0])
    epoch = 7e8
    start, turns = Rotation.random(None, random), motion(random, step)
    sigma = random.choice([0, 0.03, 0.3, 1, 3])
    scale = random.choice([32767, 32768, 1e4, 1e5, 1e6]) if sampling is quantised else None

    def truth(times):
        return start * turns(times - epoch)

    def measure(times):
        noise = Rotation.from_rotvec(random.normal(size=(len(times), 3)) * sigma * ARCSEC)
        quaternions = (truth(times) * noise).as_quat()
        return np.round(quaternions * scale) / scale if scale else quaternions

    times = epoch + step * sampling(random)
    # Rounding four components to 1 / scale turns by that much, in the root mean square.
    noise = np.hypot(np.sqrt(3) * sigma, 1 / scale / ARCSEC if scale else 0)
    case = Case(truth, times, measure(times), step, noise, measure=measure)
    fault(random, case)
    return case
