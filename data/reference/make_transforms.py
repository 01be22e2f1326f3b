"""Write transforms.txt: matrices, transforms and the observer, from mpmath at 50 digits.

Usage: python3 data/reference/make_transforms.py

Everything is worked out with 4 x 4 matrices. A transform is written as its top three rows.
"""

import itertools
from typing import Any

import exact as ex
import mpmath as mp
from cases import REFUSED, Cases
from exact import Numbers, about, cross, unit

CASES = Cases(4)
add, uniform, vector = CASES.add, CASES.random.uniform, CASES.vector


def affine(linear: Any = None, shift: Numbers = (0, 0, 0)) -> mp.matrix:
    """The homogeneous matrix."""
    m = mp.eye(4)
    m[:3, :3] = mp.eye(3) if linear is None else linear
    m[:3, 3] = mp.matrix(shift)
    return m


def rigid(shift: Numbers, q: Numbers) -> mp.matrix:
    """The matrix of a displacement."""
    return affine(ex.square(q), shift)


def top(m: mp.matrix) -> mp.matrix:
    """The rows that are written."""
    return m[:3, :]


def shaped(diagonal: Numbers) -> mp.matrix:
    """A matrix of doubles with these singular values."""
    turns = [ex.square(CASES.rotation()) for _ in range(2)]
    return (turns[0] * mp.diag(diagonal) * turns[1]).apply(float)


def any_transform(hand: int = 1) -> mp.matrix:
    """A well-conditioned one."""
    return affine(shaped([uniform(0.5, 2), uniform(0.5, 2), hand * uniform(0.5, 2)]), vector())


def matrices() -> None:
    """Inverses, powers, tests and the divide by w."""
    for size in (1, 2, 3, 4, 6):
        m = mp.matrix([vector(size) for _ in range(size)]) + 3 * mp.eye(size)
        m = m.apply(float)
        add("matrix inverse", "ordinary", [size, m], m**-1)
        for exponent in (0, 5, -3):
            add("matrix power", "ordinary", [size, m, exponent], m**exponent)
        for spread in (0, 100):
            sides = [mp.diag([10 ** uniform(-spread, spread) for _ in range(size)]) for _ in "ab"]
            scaled = (sides[0] * m * sides[1] * 1e-30).apply(float)
            with mp.workdps(600):
                add("matrix inverse", "badly scaled", [size, scaled], scaled**-1)
    for m in (mp.matrix([[1, 2, 3], [4, 5, 6], [7, 8, 9]]), shaped([1, 1, 0]), mp.zeros(3)):
        add("matrix inverse", "singular", [3, m], REFUSED)
        add("matrix power", "singular", [3, m, -1], REFUSED)
        for operation in ("transform inverse", "decomposed rotation"):
            add(operation, "singular", top(affine(m)), REFUSED)
    shapes: list[list[float]] = [
        [1, 1, 1],
        [1, 1, -1],
        [1, 1, 1.001],
        [2, 1, 0.5],
        [1, 1, 0],
        [-3, 2, 1],
    ]
    for diagonal, scale in itertools.product(shapes, (1, 1e-150, 1e150)):
        isotropic, mirror = len({abs(v) for v in diagonal}) == 1, min(diagonal) < 0
        rotation = isotropic and not mirror and scale == 1
        answers = [int(v) for v in (rotation, rotation, isotropic, mirror)]
        add("matrix tests", "any", shaped([v * scale for v in diagonal]), answers)
    for _ in range(5):
        m = mp.matrix([vector(4) for _ in range(3)] + [[0.1, -0.2, 0.3, 2]])
        points = mp.matrix([vector(2) for _ in range(3)] + [[1, 1]])
        image = m * points
        add(
            "projection",
            "ordinary",
            [m, top(points)],
            top(image) * mp.diag([1 / w for w in image[3, :]]),
        )


def transforms() -> None:
    """Making, joining and applying them."""
    for hand in (1, -1) * 3:
        q, point, normal = CASES.rotation(), vector(), vector()
        there, turn = affine(None, point), affine(ex.square(q))
        add("rotation about a point", "ordinary", [q, point], top(there * turn * there**-1))
        add(
            "scale along axes",
            "ordinary",
            [point, q],
            top(turn * affine(mp.diag(point)) * turn**-1),
        )
        mirror = affine(-ex.square(about(normal, mp.pi)))
        add("reflection", "ordinary", [normal, point], top(there * mirror * there**-1))
        kind = "ordinary" if hand > 0 else "reflection"
        a, b = any_transform(hand), any_transform()
        add("transform product", kind, [top(a), top(b)], top(a * b))
        add("transform inverse", kind, top(a), top(a**-1))
        add("transform power", kind, [top(a), 3 * hand], top(a ** (3 * hand)))
        columns = [vector(2) for _ in range(3)]
        images = [top(a * mp.matrix(columns + [[w, w]])) for w in (1, 0)]
        add("points and directions", kind, [top(a), columns], images)
        for scales in ([1, 1, 1], [1e-200, 1e-200, 1e-200], [1e8, 1, 1e-8]):
            m = (a[:3, :3] * mp.diag(scales)).apply(float)
            add(
                "normals",
                kind,
                [top(affine(m)), normal],
                unit(list((m**-1).T * mp.matrix(normal))),
            )
        # A singular transform has no inverse, but takes two tangents to two tangents.
        m = mp.matrix([[1, 2, 3], [4, 5, 6], [7, 8, 9]]) * hand
        first = cross(normal, vector())
        tangents = [list(m * mp.matrix(v)) for v in (first, cross(normal, first))]
        add("normals", "singular", [top(affine(m)), normal], unit(cross(*tangents)))
    for changed, by in itertools.permutations(range(3), 2):
        factors, single, double = vector(2), mp.eye(4), mp.eye(4)
        single[changed, by] = factors[0]
        for row, factor in zip(sorted({0, 1, 2} - {by}), factors):
            double[row, by] = factor
        add("shears", "ordinary", [changed, by, factors], [top(single), top(double)])
    add("reflection", "zero normal", [0] * 6, REFUSED)


def parts(m: mp.matrix) -> tuple[mp.matrix, list[Any]]:
    """The rotation, and then the mirror, scales, shears and translation, by Cholesky's factor."""
    linear = m[:3, :3]
    with mp.workdps(600):
        mirrored = int(mp.det(linear) < 0)
        linear = linear * mp.diag([1, 1, 1 - 2 * mirrored])
        u = mp.cholesky(linear.T * linear).T
        shears = [u[0, 1] / u[1, 1], u[0, 2] / u[2, 2], u[1, 2] / u[2, 2]]
        return linear * u**-1, [mirrored, u[0, 0], u[1, 1], u[2, 2], *shears, *m[:3, 3]]


def blended(keys: list[mp.matrix], weights: Numbers) -> mp.matrix:
    """The transform whose parts are weighted sums of those of the keys."""
    split = [parts(key) for key in keys]
    v = [mp.fdot(weights, values) for values in zip(*(rest for _, rest in split))]
    q = ex.blend([ex.quaternion(rotation) for rotation, _ in split], weights)
    shear = mp.matrix([[1, v[4], v[5]], [0, 1, v[6]], [0, 0, 1]])
    return affine(ex.square(q) * shear * mp.diag([v[1], v[2], v[3] * (1 - 2 * v[0])]), v[7:])


def decompositions() -> None:
    """And the curves that are made from them."""
    for hand in (1, -1) * 3:
        kind = "ordinary" if hand > 0 else "reflection"
        keys, t = [any_transform(hand) for _ in range(4)], uniform(0, 1)
        scaled = (keys[0] * mp.diag([1e-100, 1e100, 1e-8, 1])).apply(float)
        for name, m in ((kind, keys[0]), ("badly scaled", scaled)):
            rotation, rest = parts(m)
            add("decomposed rotation", name, top(m), rotation)
            add("decomposed scale, shear", name, top(m), rest[:7])
        rows = [top(key) for key in keys]
        add(
            "transform interpolation",
            kind,
            [rows[:2], t],
            top(blended(keys[:2], [1 - mp.mpf(t), t])),
        )
        add("cubic of transforms", kind, [rows, t], top(blended(keys, ex.lagrange(t))))
    add(
        "transform interpolation",
        "one mirrored",
        [top(any_transform(h)) for h in (1, -1)] + [0.5],
        REFUSED,
    )


def displacements() -> None:
    """And the observer, whose matrix takes the world to it."""
    for _ in range(6):
        steps, t = [(vector(), CASES.rotation()) for _ in range(3)], uniform(0, 1)
        a, b, c = (rigid(*step) for step in steps)
        (u, p), (v, q), (w, r) = steps
        add("displacement chain", "ordinary", steps, top(a * b * c))
        add("displacement inverse", "ordinary", steps[0], top(a**-1))
        add("relative displacement", "ordinary", steps[:2], top(a**-1 * b))
        far = [[1e9 + x for x in shift] for shift in (u, v)]
        step = rigid(far[0], p) ** -1 * rigid(far[1], q)
        add("relative displacement", "distant", [far[0], p, far[1], q], top(step))
        moved = affine(ex.square(r)) * affine(None, w) * a * b
        add("moves before and after", "ordinary", steps, top(moved))
        between = rigid([x + t * (mp.mpf(y) - x) for x, y in zip(u, v)], ex.slerp(p, q, mp.mpf(t)))
        add("displacement interpolation", "ordinary", [steps[:2], t], top(between))
        forward = unit([mp.mpf(y) - x for x, y in zip(u, v)])
        right = unit(cross(forward, w))
        up, back = cross(right, forward), [-x for x in forward]
        for name, axes in (("look-at", [right, up, back]), ("observer look-at", [back, right, up])):
            add(name, "ordinary", [u, v, w], top(affine(mp.matrix(axes).T, u) ** -1))
        view, moves = affine(None, u) ** -1, []
        for who in (-1, 1, -1):
            moves.append((who, vector(), CASES.rotation()))
            move = rigid(*moves[-1][1:])
            view = move**-1 * view if who < 0 else view * move
        order = (3, 0, 1, 2)
        add("observer moves", "ordinary", [u, moves], [[view[j, i] for j in order] for i in order])
    add("look-at", "up along the view", [0, 0, 5, 0, 0, 0, 0, 0, 1], REFUSED)
    add("look-at", "no distance", [1, 2, 3, 1, 2, 3, 0, 0, 1], REFUSED)


def movements() -> None:
    """Each turn takes one of the observer's named directions towards another."""
    ways = {"forward": [-1, 0, 0], "back": [1, 0, 0], "backward": [1, 0, 0], "right": [0, 1, 0]}
    ways |= {"left": [0, -1, 0], "up": [0, 0, 1], "down": [0, 0, -1]}
    turns = {f"turn {way}": ("forward", way) for way in ("left", "right")}
    turns |= {f"pitch {way}": ("forward", way) for way in ("up", "down")}
    turns |= {f"roll {way}": ("up", way) for way in ("left", "right")}
    turns |= {"pitch": ("forward", "up"), "roll": ("up", "right")}
    units = {"degrees": mp.degree, "rad": 1, "arcmin": mp.degree / 60, "arcsec": mp.degree / 3600}
    for _ in range(6):
        start, words = vector(), []
        pose = affine(None, start)
        for verb in CASES.random.sample([*ways, *turns], len(ways) + len(turns)):
            amount, name = round(uniform(-20, 60), 3), CASES.random.choice(list(units))
            if verb in ways:
                words.append(f"{verb} {amount}")
                pose *= affine(None, [amount * v for v in ways[verb]])
            else:
                words.append(f"{verb} {amount} {name}")
                axis = cross(*(ways[way] for way in turns[verb]))
                pose *= affine(ex.square(about(axis, amount * units[name])))
        add("movement string", "ordinary", start, top(pose), ", ".join(words))
    add("movement string", "no unit", [0, 0, 0], REFUSED, "turn right 20")


if __name__ == "__main__":
    for part in (matrices, transforms, decompositions, displacements, movements):
        part()
    CASES.write("transforms.txt", "Written by make_transforms.py with mpmath at 50 digits.")
