"""Rotations in 50-digit arithmetic, for the scripts that make the reference solutions.

The formulas are the plain ones of the textbooks, which are exact enough at this precision, and
differ on purpose from the library's. A quaternion is a list: x, y, z, w.
"""

from pathlib import Path
from typing import Iterable, Sequence, TypeAlias

import mpmath as mp

mp.mp.dps = 50

Number: TypeAlias = mp.mpf
Numbers = Sequence[mp.mpf]


def unit(values: Numbers) -> list[Number]:
    """A vector or quaternion divided by its norm."""
    norm = mp.sqrt(mp.fsum(mp.mpf(v) ** 2 for v in values))
    return [mp.mpf(v) / norm for v in values]


def product(a: Numbers, b: Numbers) -> list[Number]:
    """Hamilton's product."""
    ax, ay, az, aw = a
    bx, by, bz, bw = b
    return [
        aw * bx + ax * bw + ay * bz - az * by,
        aw * by - ax * bz + ay * bw + az * bx,
        aw * bz + ax * by - ay * bx + az * bw,
        aw * bw - ax * bx - ay * by - az * bz,
    ]


def about(axis: Numbers, radians: Number) -> list[Number]:
    """The right-handed rotation about an axis."""
    half = mp.mpf(radians) / 2
    return [v * mp.sin(half) for v in unit(axis)] + [mp.cos(half)]


def matrix(q: Numbers) -> list[Number]:
    """The matrix of a unit quaternion, row by row: column k is q e_k q*."""
    axes = [[int(i == k) for i in range(4)] for k in range(3)]
    columns = [product(product(q, axis), conjugate(q)) for axis in axes]
    return [columns[k][row] for row in range(3) for k in range(3)]


def slerp(start: Numbers, end: Numbers, fraction: Number) -> list[Number]:
    """Shoemake's formula, along the shorter arc."""
    a, b = unit(start), unit(end)
    if mp.fdot(a, b) < 0:
        b = [-v for v in b]
    angle = 2 * mp.asin(mp.norm([x - y for x, y in zip(a, b)]) / 2)
    if angle == 0:
        return a
    weights = mp.sin((1 - fraction) * angle), mp.sin(fraction * angle)
    return [(weights[0] * x + weights[1] * y) / mp.sin(angle) for x, y in zip(a, b)]


def doubles(values: Iterable[Number]) -> list[float]:
    """Rounded to double, as inputs are before the answer is worked out."""
    return [float(v) for v in values]


def write(name: str, description: str, rows: Iterable[Sequence[object]]) -> None:
    """Write a file of cases beside this script: doubles exactly, and answers to 21 digits."""
    lines = [f"# {line}".rstrip() for line in description.strip().splitlines()]
    for row in rows:
        lines.append(" ".join(mp.nstr(v, 21) if isinstance(v, mp.mpf) else str(v) for v in row))
    Path(__file__).with_name(name).write_text("\n".join(lines) + "\n")


def conjugate(q: Numbers) -> list[Number]:
    """The inverse of a unit quaternion."""
    return [-q[0], -q[1], -q[2], q[3]]


def products(*factors: Numbers) -> list[Number]:
    """Hamilton's product of several."""
    return list(factors[0]) if len(factors) == 1 else product(factors[0], products(*factors[1:]))


def cross(a: Numbers, b: Numbers) -> list[Number]:
    """The vector product."""
    return product([mp.mpf(v) for v in (*a, 0)], [*b, 0])[:3]


def power(q: Numbers, exponent: Number) -> list[Number]:
    """A rotation about the same axis, by a multiple of its angle taken the shorter way."""
    return slerp([0, 0, 0, 1], q, mp.mpf(exponent))


def square(q: Numbers) -> mp.matrix:
    """The matrix of any quaternion, as one of mpmath's."""
    elements = matrix(unit(q))
    return mp.matrix([elements[0:3], elements[3:6], elements[6:9]])


def quaternion(m: mp.matrix) -> list[Number]:
    """Of a rotation matrix that is no exact half turn."""
    skew = [m[2, 1] - m[1, 2], m[0, 2] - m[2, 0], m[1, 0] - m[0, 1]]
    return unit([*skew, 1 + m[0, 0] + m[1, 1] + m[2, 2]])


def nearest(m: mp.matrix) -> mp.matrix:
    """The nearest rotation matrix, from the singular value decomposition."""
    u, _, v = mp.svd_r(m / mp.mnorm(m, 1))
    return u * mp.diag([1, 1, mp.det(u) * mp.det(v)]) * v


def lagrange(t: float) -> list[Number]:
    """The weights of four values at 0, 1/3, 2/3 and 1 in the cubic through them."""
    u = 3 * mp.mpf(t)
    return [mp.fprod((u - j) / (i - j) for j in range(4) if j != i) for i in range(4)]


def blend(keys: Sequence[Numbers], weights: Numbers) -> list[Number]:
    """Kim, Kim and Shin's curve: each step is raised to the sum of the weights after it."""
    units = [unit(key) for key in keys]
    steps = [product(conjugate(a), b) for a, b in zip(units, units[1:])]
    return products(units[0], *(power(s, mp.fsum(weights[i + 1 :])) for i, s in enumerate(steps)))
