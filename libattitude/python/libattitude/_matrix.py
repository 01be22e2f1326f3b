"""What NumPy's matrices lack."""

from . import _core
from ._arrays import Bools, Floats, Numbers, doubles
from ._rows import number, run, square, vector


def checked_inverse(matrix: Numbers) -> Floats:
    """Of one square matrix. Raises UsageError if rounding would decide the answer."""
    return _core.checked_inverse(doubles(matrix, "the matrix"))


def matrix_power(matrix: Numbers, exponent: int) -> Floats:
    """One square matrix times itself. A negative exponent needs checked_inverse."""
    return _core.matrix_power(doubles(matrix, "the matrix"), exponent)


def draw_bars(matrix: Numbers) -> str:
    """A line of text for each row, with a bar for each element."""
    return _core.draw_bars(doubles(matrix, "the matrix"))


def is_rotation(matrix: Numbers, tolerance: float = 1e-6) -> Bools:
    """Whether Rotation.from_matrix takes each (3, 3)."""
    return run("is_rotation", (), square(matrix), number(tolerance, "tolerance")) == 1


def is_isotropic(matrix: Numbers, tolerance: float = 1e-6) -> Bools:
    """Whether each (3, 3) scales every direction alike. It may turn or mirror too."""
    return run("is_isotropic", (), square(matrix), number(tolerance, "tolerance")) == 1


def is_reflection(matrix: Numbers) -> Bools:
    """Whether each (3, 3) turns a right-handed frame into a left-handed one."""
    return run("is_reflection", (), square(matrix)) == 1


def project_points(matrix: Numbers, points: Numbers) -> Floats:
    """(..., 3) through any (4, 4), with the divide by w. A point sent to infinity gives NaN."""
    return run("project_points", (3,), square(matrix, 4), vector(points, "the points"))
