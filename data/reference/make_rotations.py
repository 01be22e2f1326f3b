"""Write rotations.txt: conversions, algebra, directions and fits, from mpmath at 50 digits.

Usage: python3 data/reference/make_rotations.py
"""

from typing import Any, Iterator

import exact as ex
import mpmath as mp
from cases import AXES, CONVENTIONS, REFUSED, Cases
from exact import Number, Numbers, about, conjugate, cross, doubles, product, products, unit

CASES = Cases(3)
add, uniform = CASES.add, CASES.random.uniform


def euler(convention: str, degrees: Numbers) -> list[Number]:
    """The product of the three turns."""
    turns = [about(AXES[a], mp.radians(d)) for a, d in zip(convention[-3:], degrees)]
    return products(*(turns if convention.startswith("intrinsic") else turns[::-1]))


def angle(a: Numbers, b: Numbers) -> Number:
    """Between two vectors, in radians."""
    return mp.atan2(mp.norm(cross(a, b)), mp.fdot(a, b))


def turned(q: Numbers, vector: Numbers) -> list[Number]:
    """The vector after the rotation."""
    return list(ex.square(q) * mp.matrix(vector))


def conversions() -> None:
    """Between a quaternion and each other form."""
    for kind, q in CASES.rotations():
        add("quaternion to matrix", kind, q, ex.matrix(unit(q)))
        add("matrix to quaternion", kind, ex.matrix(unit(q)), unit(q))
        for form in ("axis-angle", "vector", "lat-lon-angle"):
            add(f"rotation to {form}", kind, q, unit(q))
        add("rotation to Euler", kind, q, unit(q), CASES.random.choice(CONVENTIONS))
    for scale in (1e-200, 1e200):
        q = [v * scale for v in CASES.rotation()]
        add("quaternion to matrix", "badly scaled", q, ex.matrix(unit(q)))
        add("axis-angle to rotation", "badly scaled", [q[:3], 50], about(q[:3], mp.radians(50)))
    tiny = float(mp.degrees(1e-15))
    for turn in [
        0,
        tiny,
        -1e-9,
        180,
        -180,
        180 - 6e-11,
        360,
        *(uniform(-360, 360) for _ in range(8)),
    ]:
        axis = CASES.vector()
        add("axis-angle to rotation", "any", [axis, turn], about(axis, mp.radians(turn)))
        vector = doubles(v * mp.radians(turn) for v in unit(axis))
        add("vector to rotation", "any", vector, about(vector if turn else axis, mp.norm(vector)))
        for lat in (uniform(-90, 90), CASES.random.choice([90, -90, 90 - 6e-11])):
            lon = uniform(0, 360)
            axis = turned(euler("intrinsic-yxz", [lon, -lat, 0]), AXES["z"])
            add("lat-lon-angle to rotation", "any", [lat, lon, turn], about(axis, mp.radians(turn)))
        ra, dec = uniform(0, 360), CASES.random.choice([90, -90, uniform(-90, 90)])
        body = euler("intrinsic-zyx", [ra, -dec, turn])
        add("pointing to rotation", "any", [ra, dec, turn], body, "chandra")
        body = euler("intrinsic-zyz", [ra, 90 - mp.mpf(dec), 90 - mp.mpf(turn)])
        add("pointing to rotation", "any", [ra, dec, turn], body, "heasoft")
    for kind, diagonal in (
        ("reflection", [1, 1, -1]),
        ("singular", [1, 1, 0]),
        ("scaled", [2] * 3),
    ):
        add("matrix to quaternion", kind, ex.square(CASES.rotation()) * mp.diag(diagonal), REFUSED)
    add("axis-angle to rotation", "zero axis", [0, 0, 0, 10], REFUSED)


def euler_angles() -> None:
    """In every convention, at each gimbal lock and beside it."""
    for name in CONVENTIONS:
        low, high = (0, 180) if name[-1] == name[-3] else (-90, 90)
        middles = [("ordinary", uniform(low, high)), ("lock", low), ("lock", high)]
        for miss in (1e-12, 10 ** uniform(-15.5, -14), 10 ** uniform(-11, -5)):
            middles += [("near lock", float(low + mp.degrees(miss)))]
            middles += [("near lock", float(high - mp.degrees(miss)))]
        for number, (kind, middle) in enumerate(middles):
            degrees = [uniform(-180, 180), middle, uniform(-180, 180)]
            q = euler(name, degrees)
            if number < 5:
                add("Euler to rotation", kind, degrees, q, name)
            add("rotation to Euler", kind, q, unit(doubles(q)), name)
        degrees = [float(mp.degrees(1e-15 * v)) for v in CASES.vector()]
        q = euler(name, degrees)
        add("Euler to rotation", "tiny", degrees, q, name)
        add("rotation to Euler", "tiny", q, unit(doubles(q)), name)


def algebra() -> None:
    """Quaternions of any norm. Each spans with 1 a copy of the complex numbers."""
    hard: list[list[float]] = [[1e-15, 0, 2e-15, 3], [1e-12, -1e-12, 0, -2], [0, 3, 0, 0]]
    for q in [*(CASES.vector(4) for _ in range(6)), *hard]:
        other, exponent = CASES.vector(4), uniform(-3, 3)
        exact = [mp.mpf(v) for v in q]
        sums = [[a + sign * b for a, b in zip(exact, other)] for sign in (1, -1)]
        add("quaternion sum, product", "any", [q, other], [sums, product(exact, other)])
        z = mp.mpc(q[3], mp.norm(q[:3]))
        results = {"inverse": 1 / z, "exp": mp.exp(z), "log": mp.log(z), "power": z**exponent}
        for name, value in results.items():
            inputs = [q, exponent] if name == "power" else q
            add(
                f"quaternion {name}",
                "any",
                inputs,
                [[v * value.imag for v in unit(q[:3])], value.real],
            )
    for name in ("inverse", "log"):
        add(f"quaternion {name}", "zero", [0] * 4, REFUSED)
    for kind, q in CASES.rotations():
        start, axis, exponent = CASES.rotation(), CASES.vector(), uniform(-2, 2)
        end = doubles(product(unit(start), unit(q)))
        step = product(unit(end), conjugate(unit(start)))
        add("frame to frame", kind, [start, end], step)
        add(
            "angular distance",
            kind,
            [start, end],
            mp.degrees(2 * mp.asin(min(1, mp.norm(step[:3])))),
        )
        if kind != "half turn":
            add("rotation power", kind, [q, exponent], ex.power(q, exponent))
        # The swing is the shortest way to where the axis goes, and the twist is what is left.
        image = turned(q, axis)
        if 0 < angle(axis, image) < 2.8:
            swing = about(cross(axis, image), angle(axis, image))
            twist = product(conjugate(swing), unit(q))
            half = mp.atan2(mp.fdot(twist[:3], unit(axis)), twist[3])
            add("swing", kind, [q, axis], swing)
            add("twist", kind, [q, axis], mp.degrees(2 * half))


def curves() -> None:
    """From the matrix of the cardinal spline, and from Lagrange's polynomials."""
    for step in (1e-15, 1e-6, 0.1, 1, 2, 3):
        for tension in (0, 0.5, 1):
            keys = [CASES.rotation()]
            for _ in range(3):
                keys.append(CASES.near(keys[-1], step * uniform(0.5, 1)))
            position, s = uniform(1, 2), (1 - mp.mpf(tension)) / 2
            basis = [
                [-s, 2 - s, s - 2, s],
                [2 * s, s - 3, 3 - 2 * s, -s],
                [-s, 0, s, 0],
                [0, 1, 0, 0],
            ]
            weights = mp.matrix([[(mp.mpf(position) - 1) ** n for n in (3, 2, 1, 0)]]) * mp.matrix(
                basis
            )
            add("cardinal spline", "any", [position, tension, keys], ex.blend(keys, list(weights)))
            t = uniform(0, 1)
            add("cubic of rotations", "any", [keys, t], ex.blend(keys, ex.lagrange(t)))


def directions() -> None:
    """As vectors, and as RA and Dec."""
    misses = [1e-15, 1e-12, 1e-8, 1e-4]
    turns = [("ordinary", uniform(0.1, 3)) for _ in range(6)] + [
        ("nearly equal", m) for m in misses
    ]
    for kind, turn in turns + [("nearly opposite", mp.pi - m) for m in misses]:
        for scale in (1, 1e-170):
            a = [v * scale for v in CASES.vector()]
            b = doubles(turned(about(cross(a, CASES.vector()), turn), a))
            t = uniform(0, 1)
            add("angle between vectors", kind, [a, b], mp.degrees(angle(a, b)))
            add("shortest rotation", kind, [a, b], about(cross(a, b), angle(a, b)))
            add("great circle", kind, [a, b, t], arc(a, b, t))
    for a in [
        *AXES.values(),
        [0.0, 0.0, -1.0],
        [1e-9, 0.0, -1.0],
        *(CASES.vector() for _ in range(5)),
    ]:
        furthest = list(AXES.values())[min(range(3), key=lambda i: abs(a[i]))]
        x = unit([f - mp.fdot(furthest, unit(a)) * v for f, v in zip(furthest, unit(a))])
        add("basis", "any", a, mp.matrix([x, cross(unit(a), x), unit(a)]).T)
        add("shortest rotation", "opposite", [a, [-2 * v for v in a]], [x, 0])
        add("shortest rotation", "equal", [a, a], [0, 0, 0, 1])
        add("angle between vectors", "opposite", [a, [-v for v in a]], 180)
    add("shortest rotation", "zero", [0, 0, 0, 1, 0, 0], REFUSED)
    for kind, places in sky_pairs():
        ra, dec, to_ra, to_dec = places
        frame = euler("intrinsic-zyx", [ra, -dec, 0])
        target = turned(euler("intrinsic-zyx", [to_ra, -to_dec, 0]), AXES["x"])
        seen = turned(conjugate(frame), target)
        add("separation", kind, places, mp.degrees(angle(AXES["x"], seen)))
        add("position angle", kind, places, mp.degrees(mp.atan2(seen[1], seen[2])))


def arc(a: Numbers, b: Numbers, t: float) -> list[Number]:
    """A point on the great circle, as a sum of its ends."""
    whole = angle(a, b)
    shares = [mp.sin((1 - mp.mpf(t)) * whole), mp.sin(t * whole)]
    return unit([shares[0] * u + shares[1] * v for u, v in zip(unit(a), unit(b))])


def sky_pairs() -> Iterator[tuple[str, list[float]]]:
    """Two places on the sky."""
    for _ in range(10):
        yield "ordinary", [uniform(0, 360), uniform(-90, 90), uniform(0, 360), uniform(-90, 90)]
    for miss in (6e-14, 1e-10, 1e-6, 1e-2):
        ra, dec = uniform(0, 170), uniform(-80, 80)
        yield "nearly equal", [ra, dec, ra + miss, dec - 2 * miss]
        yield "nearly opposite", [ra, dec, ra + 180 + 3 * miss, miss - dec]
        yield "across RA 0", [360 - miss, dec, 0.7 * miss, dec + miss]
        for pole in (1, -1):
            yield "at a pole", [ra, 90 * pole, uniform(0, 360), (90 - miss) * pole]
            yield "opposite poles", [ra, (90 - miss) * pole, ra + 40, (2.3 * miss - 90) * pole]
            yield "near a pole", [ra, (90 - miss) * pole, ra + 150, (90 - 2.3 * miss) * pole]


def fits() -> None:
    """By the singular value decomposition, where the library solves for an eigenvector."""
    fields = [("ordinary", 1, 1e-3), ("exact", 1, 0), ("noisy", 1, 0.3), ("narrow", 1e-3, 1e-6)]
    for kind, width, noise in fields:
        for count, truth in ((2, CASES.rotation()), (5, CASES.rotation()), (3, [0.6, 0, 0.8, 0])):
            centre = CASES.vector()
            pairs: list[Any] = []
            for _ in range(count):
                a = [c + width * v for c, v in zip(centre, CASES.vector())]
                b = doubles(turned(CASES.near(truth, noise), a))
                pairs.append([a, b, 10 ** uniform(8, 10)])
            terms = [w * mp.matrix(unit(b)) * mp.matrix(unit(a)).T for a, b, w in pairs]
            profile = sum(terms, mp.zeros(3))
            best = ex.nearest(profile)
            add("fit", kind, pairs, ex.quaternion(best))
            left = [mp.degrees(angle(list(best * mp.matrix(a)), b)) for a, b, _ in pairs]
            weights = [w for _, _, w in pairs]
            rms = mp.sqrt(mp.fdot(weights, [r * r for r in left]) / mp.fsum(weights))
            add("fit residuals", kind, pairs, [rms, left])
            u, s, _ = mp.svd_r(profile)
            s[2] *= mp.sign(mp.det(profile))
            add("fit covariance", kind, pairs, u * mp.diag([1 / (sum(s) - v) for v in s]) * u.T)
    a, b = CASES.vector(), CASES.vector()
    add("fit", "one pair", [a, b, 1], REFUSED)
    add("fit", "parallel", [a, b, 1, [-3 * v for v in a], [-3 * v for v in b], 2], REFUSED)
    add("fit", "mirrored", [[v, [-c for c in v], 1] for v in AXES.values()], REFUSED)
    for spread in (0, 1e-15, 1e-9, 1e-3, 1, 2.5):
        for centre in (CASES.rotation(), [0, 0.6, 0.8, 0]):
            signs = [CASES.random.choice([1, -1]) for _ in range(5)]
            some = [
                [sign * v for v in CASES.near(centre, spread + 1e-9 * (centre[3] == 0))]
                for sign in signs
            ]
            weights = [uniform(0, 3) for _ in some]
            total = sum((w * ex.square(q) for q, w in zip(some, weights)), mp.zeros(3))
            add("mean rotation", "any", list(zip(some, weights)), ex.quaternion(ex.nearest(total)))
    add("mean rotation", "half turn apart", [0, 0, 0, 1, 1, 1, 0, 0, 0, 1], REFUSED)
    shapes = {"nearly a rotation": [1, 1 + 1e-7, 1], "ordinary": [3, 1, 0.5], "singular": [2, 1, 0]}
    shapes |= {"reflection": [3, 2, -1], "badly scaled": [1e3, 1, 1e-9]}
    for kind, diagonal in shapes.items():
        for scale in (1, 1e-200, 1e200):
            m = (
                ex.square(CASES.rotation())
                * mp.diag(diagonal)
                * ex.square(CASES.rotation())
                * scale
            )
            m = m.apply(float)
            add("nearest rotation", kind, m, ex.quaternion(ex.nearest(m)))
    for diagonal in ([1, 1, -1], [1, 0, 0], [0, 0, 0]):
        add("nearest rotation", "undetermined", mp.diag(diagonal), REFUSED)


if __name__ == "__main__":
    for part in (conversions, euler_angles, algebra, curves, directions, fits):
        part()
    CASES.write("rotations.txt", "Written by make_rotations.py with mpmath at 50 digits.")
