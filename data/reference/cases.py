"""Inputs for reference cases, and the files that `attitude validate` reads them from."""

import itertools
import random
from typing import Any, Iterator

import mpmath as mp
from exact import about, doubles, product, unit, write

FORMAT = """
Each line holds operation|reference|kind|text|inputs|answers. Quaternions are x y z w, matrices are
by rows and angles in degrees. The answer "refused" means that the input must give an error.
"""
AXES: dict[str, list[float]] = {"x": [1, 0, 0], "y": [0, 1, 0], "z": [0, 0, 1]}
SEQUENCES = ["".join(s) for s in itertools.product("xyz", repeat=3) if s[0] != s[1] != s[2]]
CONVENTIONS = [f"{kind}-{axes}" for kind in ("intrinsic", "extrinsic") for axes in SEQUENCES]
REFUSED = ["refused"]


def flat(values: Any) -> list[Any]:
    """The numbers in nested lists, arrays and matrices, by rows."""
    if hasattr(values, "tolist"):
        values = values.tolist()
    if isinstance(values, (list, tuple)):
        return [number for value in values for number in flat(value)]
    return [values]


class Cases:
    """The cases of one file, and seeded inputs for them. Every input is a double."""

    def __init__(self, seed: int, reference: str = "mpmath") -> None:
        self.random = random.Random(seed)
        self.reference = reference
        self.lines: list[str] = []

    def add(self, operation: str, kind: str, inputs: Any, answers: Any, text: str = "") -> None:
        """Keep a case."""
        given = " ".join(repr(float(v)) for v in flat(inputs))
        found = " ".join(mp.nstr(v, 21) if isinstance(v, mp.mpf) else str(v) for v in flat(answers))
        self.lines.append("|".join([operation, self.reference, kind, text, given, found]))

    def write(self, name: str, origin: str) -> None:
        """Write them beside this script."""
        write(name, origin + FORMAT, [[line] for line in self.lines])

    def vector(self, size: int = 3) -> list[float]:
        """Of normal deviates."""
        return [self.random.gauss(0, 1) for _ in range(size)]

    def rotation(self) -> list[float]:
        """Uniform over all rotations."""
        return doubles(unit(self.vector(4)))

    def near(self, q: list[float], radians: Any) -> list[float]:
        """A rotation at that angle from another."""
        return doubles(product(unit(q), about(self.vector(), radians)))

    def rotations(self) -> Iterator[tuple[str, list[float]]]:
        """Ordinary rotations and hard ones, each with its kind."""
        for _ in range(10):
            yield "ordinary", self.rotation()
        yield "identity", [0.0, 0.0, 0.0, 1.0]
        for exponent in (4, 8, 12, 15):
            yield "tiny", doubles(about(self.vector(), 10.0**-exponent))
            yield "tiny", doubles(about(self.vector(), 2 * mp.pi - 10.0**-exponent))
            yield "near half turn", doubles(about(self.vector(), mp.pi - 10.0**-exponent))
        oblique: list[list[float]] = [[1, 1, 0], [1, -1, 1], [1e-12, -1, 0]]
        for axis in [*AXES.values(), *oblique, self.vector()]:
            yield "half turn", [*doubles(unit(axis)), 0.0]
