// Written by data/make_coefficients.py. Polynomials in s = x * x, highest power first.
#pragma once

#include <array>

namespace attitude::detail {

// clang-format off
inline constexpr double arc_polynomial_limit = 2.5;

// cos(x), for s up to 2.5. Error over the value at 0: 3.5e-17.
inline constexpr std::array<double, 9> cos_polynomial = {
    4.625701609891324e-14,
    -1.146453049361302e-11,
    2.0876625841954573e-09,
    -2.755731768929377e-07,
    2.4801587291829438e-05,
    -0.001388888888885841,
    0.041666666666666304,
    -0.5,
    1.0,
};

// sin(x) / x, likewise. Error over the value at 0: 2.3e-17.
inline constexpr std::array<double, 9> sinc_polynomial = {
    2.730402537561207e-15,
    -7.643886158204389e-13,
    1.605897465969838e-10,
    -2.505210757580932e-08,
    2.7557319218837673e-06,
    -0.0001984126984125376,
    0.008333333333333314,
    -0.16666666666666666,
    1.0,
};

// atan(x) / x in degrees, for |x| up to tan(pi / 8). Error over the value at 0: 3.9e-17.
inline constexpr std::array<double, 12> atan_polynomial = {
    -1.0986697604015883,
    2.247739086476994,
    -2.913724060247405,
    3.356467496417897,
    -3.8184832563217643,
    4.407296283258469,
    -5.208704641212319,
    6.3661976687153565,
    -8.185111358410953,
    11.459155902613896,
    -19.09859317102744,
    57.29577951308232,
};
// clang-format on

}  // namespace attitude::detail
