"""Write the polynomial coefficients of the vector kernels.

Usage: python3 data/make_coefficients.py > libattitude/src/series/coefficients.hpp

Each function is written as f(0) + s P(s), with s the square of its argument, so that it is exact
at zero. P is a Chebyshev fit. The error that is quoted is that of the rounded coefficients,
evaluated at 50 digits on 2,000 points.
"""

from typing import Callable

import mpmath as mp

mp.mp.dps = 50

Function = Callable[[mp.mpf], mp.mpf]


def fit(name: str, meaning: str, function: Function, end: mp.mpf, terms: int) -> str:
    """The C++ array for `function` of s in [0, end], with `terms` coefficients."""
    at_zero = function(mp.mpf("1e-80"))
    rest = mp.chebyfit(lambda s: (function(s) - at_zero) / s, [0, end], terms - 1)
    rounded = [float(c) for c in [*rest, at_zero]]
    points = mp.linspace(end / 2000, end, 2000)
    error = max(abs(mp.polyval(rounded, s) - function(s)) for s in points) / at_zero
    rows = "".join(f"    {c!r},\n" for c in rounded)
    return (
        f"// {meaning}. Error over the value at 0: {float(error):.1e}.\n"
        f"inline constexpr std::array<double, {terms}> {name} = {{\n{rows}}};\n"
    )


def main() -> None:
    """Print the header."""
    arc = mp.mpf("2.5")
    arrays = [
        fit("cos_polynomial", "cos(x), for s up to 2.5", lambda s: mp.cos(mp.sqrt(s)), arc, 9),
        fit("sinc_polynomial", "sin(x) / x, likewise", lambda s: mp.sinc(mp.sqrt(s)), arc, 9),
        fit(
            "atan_polynomial",
            "atan(x) / x in degrees, for |x| up to tan(pi / 8)",
            lambda s: mp.degrees(mp.atan(mp.sqrt(s))) / mp.sqrt(s),
            mp.tan(mp.pi / 8) ** 2 * mp.mpf("1.0001"),
            12,
        ),
    ]
    print("// Written by data/make_coefficients.py. Polynomials in s = x * x, highest power first.")
    print("#pragma once\n\n#include <array>\n\nnamespace attitude::detail {\n")
    print("// clang-format off")
    print(f"inline constexpr double arc_polynomial_limit = {arc};\n")
    print("\n".join(arrays) + "// clang-format on\n")
    print("}  // namespace attitude::detail")


if __name__ == "__main__":
    main()
