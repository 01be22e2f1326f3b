"""Write interpolation.txt: slerp between two samples, and its matrix, from mpmath at 50 digits.

Usage: python3 data/reference/make_interpolation.py
"""

import random
from typing import Iterator

import mpmath as mp
from exact import Number, Numbers, about, doubles, matrix, product, slerp, unit, write

DESCRIPTION = """
Written by make_interpolation.py with mpmath at 50 digits. Each line holds:
kind, t0, q0 (x y z w), t1, q1, t, and then the answers at t: the quaternion and its matrix by rows.
"""
X, Y, Z = [1, 0, 0], [0, 1, 0], [0, 0, 1]
RANDOM = random.Random(2)


def any_unit(size: int) -> list[Number]:
    """Uniform on the sphere."""
    return unit([RANDOM.gauss(0, 1) for _ in range(size)])


def pairs() -> Iterator[tuple[str, Numbers, Numbers]]:
    """The kind of case, and the two samples."""
    for _ in range(40):
        yield "ordinary", any_unit(4), any_unit(4)
    for exponent in range(1, 16):
        for scale in (1, 6.3):
            start = any_unit(4)
            yield "short", start, product(start, about(any_unit(3), scale * 10.0**-exponent))
    for sign in (1, -1) * 4:
        start = any_unit(4)
        yield "equal", start, [sign * v for v in start]
    for exponent in range(1, 13):
        for side in (-1, 1):
            start = any_unit(4)
            turn = about(any_unit(3), mp.pi + side * mp.mpf(10) ** -exponent)
            yield "half-turn", start, product(start, turn)
    # Each axis of the body at each pole, and on its way past it.
    for to_north in (about(Y, -mp.pi / 2), about(X, mp.pi / 2), about(Z, 0)):
        for to_pole in (about(X, 0), about(X, mp.pi)):
            for miss in (0, 1e-15, 1e-12, 1e-9, 1e-6):
                spin = about(Z, RANDOM.uniform(-3, 3))
                pole = product(product(spin, to_pole), to_north)
                ends = [product(about(any_unit(3), miss), pole) for _ in range(2)]
                yield "pole", ends[0], product(about(Z, 0.01), ends[1])


def cases() -> Iterator[list[object]]:
    """The lines."""
    for kind, start, end in pairs():
        q0, q1 = doubles(start), doubles(end)
        t0 = RANDOM.choice([0.0, 6.46e8]) + RANDOM.random()
        t1 = t0 + RANDOM.choice([0.2, 1.0, 30.0])
        t = t0 + (t1 - t0) * RANDOM.random()
        answer = slerp(q0, q1, (mp.mpf(t) - t0) / (mp.mpf(t1) - t0))
        yield [kind, t0, *q0, t1, *q1, t, *answer, *matrix(answer)]


if __name__ == "__main__":
    write("interpolation.txt", DESCRIPTION, cases())
