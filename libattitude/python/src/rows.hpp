// Functions of single values, run over arrays. Each value is a row of doubles, which the Python
// layer lays out as the Codecs here read them. Angles are in degrees, and matrices by rows.
#pragma once

#include <algorithm>
#include <cmath>
#include <functional>
#include <map>
#include <span>
#include <string>
#include <tuple>
#include <utility>
#include <vector>

#include "attitude/core/error.hpp"
#include "attitude/core/euler.hpp"
#include "attitude/geometry/displacement.hpp"
#include "attitude/sky/pointing.hpp"
#include "core/watch.hpp"

namespace attitude::python {

/// Numbers, truth values and enumerations.
template <class T>
struct Codec {
  static constexpr std::size_t width = 1;
  static T read(const double* row) {
    if constexpr (std::is_same_v<T, double>) {
      return *row;
    } else {
      if (!(std::abs(*row) < 2e9) || *row != std::floor(*row))
        throw UsageError(std::to_string(*row) + " is not a whole number below 2e9");
      return static_cast<T>(static_cast<int>(*row));
    }
  }
  static void write(T value, double* row) { *row = static_cast<double>(value); }
};

template <>
struct Codec<Angle> {
  static constexpr std::size_t width = 1;
  static Angle read(const double* row) { return Angle::from_degrees(*row); }
  static void write(Angle angle, double* row) { *row = angle.degrees(); }
};

template <int Rows, int Columns, int Options>
struct Codec<Eigen::Matrix<double, Rows, Columns, Options, Rows, Columns>> {
  using Matrix = Eigen::Matrix<double, Rows, Columns>;
  static constexpr std::size_t width = std::size_t{Rows} * Columns;
  static Matrix read(const double* row) {
    Matrix matrix;
    for (int k = 0; k < Rows * Columns; ++k) matrix(k / Columns, k % Columns) = row[k];
    return matrix;
  }
  static void write(const Matrix& matrix, double* row) {
    for (int k = 0; k < Rows * Columns; ++k) row[k] = matrix(k / Columns, k % Columns);
  }
};

template <>
struct Codec<Quaternion> {
  static constexpr std::size_t width = 4;
  static Quaternion read(const double* q) { return Quaternion::from_xyzw(q[0], q[1], q[2], q[3]); }
  static void write(const Quaternion& q, double* row) { std::copy_n(q.as_xyzw().data(), 4, row); }
};

template <>
struct Codec<Rotation> {
  static constexpr std::size_t width = 4;
  static Rotation read(const double* row) {
    return Rotation::from_quaternion(Codec<Quaternion>::read(row));
  }
  static void write(const Rotation& rotation, double* row) {
    Codec<Quaternion>::write(rotation.as_quaternion(), row);
  }
};

/// Its place in EulerConvention::all().
template <>
struct Codec<EulerConvention> {
  static constexpr std::size_t width = 1;
  static EulerConvention read(const double* row) {
    static const std::vector<EulerConvention> all = EulerConvention::all();
    return all.at(Codec<int>::read(row));
  }
};

template <>
struct Codec<Transform> {
  static constexpr std::size_t width = 16;
  static Transform read(const double* row) {
    return Transform::from_matrix(Codec<Eigen::Matrix4d>::read(row));
  }
  static void write(const Transform& transform, double* row) {
    Codec<Eigen::Matrix4d>::write(transform.as_matrix(), row);
  }
};

template <>
struct Codec<Displacement> {
  static constexpr std::size_t width = 7;
  static Displacement read(const double* row) {
    return {Eigen::Vector3d(row), Codec<Rotation>::read(row + 3)};
  }
  static void write(const Displacement& displacement, double* row) {
    Codec<Eigen::Vector3d>::write(displacement.translation(), row);
    Codec<Rotation>::write(displacement.rotation(), row + 3);
  }
};

template <>
struct Codec<Instrument> {
  static constexpr std::size_t width = 6;
  static Instrument read(const double* row) {
    return {Codec<Rotation>::read(row), Codec<RollSense>::read(row + 4),
            Codec<Angle>::read(row + 5)};
  }
  static void write(const Instrument& instrument, double* row) {
    Codec<Rotation>::write(instrument.body_from_instrument(), row);
    Codec<RollSense>::write(instrument.roll_sense(), row + 4);
    Codec<Angle>::write(instrument.roll_offset(), row + 5);
  }
};

/// Several results, side by side.
template <class... Parts>
struct Codec<std::tuple<Parts...>> {
  static constexpr std::size_t width = (Codec<Parts>::width + ...);
  static void write(const std::tuple<Parts...>& all, double* row) {
    std::apply(
        [&row](const Parts&... parts) {
          ((Codec<Parts>::write(parts, row), row += Codec<Parts>::width), ...);
        },
        all);
  }
};

template <class T>
std::vector<double> row_of(const T& value) {
  std::vector<double> row(Codec<T>::width);
  Codec<T>::write(value, row.data());
  return row;
}

template <class T>
std::vector<T> read_rows(std::span<const double> values) {
  std::vector<T> rows;
  rows.reserve(values.size() / Codec<T>::width);
  for (std::size_t at = 0; at + Codec<T>::width <= values.size(); at += Codec<T>::width) {
    detail::check_in_at(rows.size());
    rows.push_back(Codec<T>::read(&values[at]));
  }
  return rows;
}

template <class T>
T read_row(std::span<const double> values) {
  if (values.size() != Codec<T>::width) throw UsageError("give one value here, not an array");
  return Codec<T>::read(values.data());
}

struct RowFunction {
  std::vector<std::size_t> widths;  ///< Of the arguments.
  std::size_t result_width = 0;
  std::function<void(const double* const* arguments, double* result)> call;
};

class RowFunctions {
 public:
  /// `function` is a plain function, or a lambda that captures nothing.
  template <class Function>
  void add(const char* name, Function function) {
    add_pointer(name, +function);
  }
  const RowFunction& at(const std::string& name) const { return functions_.at(name); }

 private:
  template <class Result, class... Arguments>
  void add_pointer(const char* name, Result (*function)(Arguments...)) {
    const auto call = [function](const double* const* rows, double* result) {
      [&]<std::size_t... K>(std::index_sequence<K...>) {
        Codec<Result>::write(function(Codec<std::decay_t<Arguments>>::read(rows[K])...), result);
      }
      (std::index_sequence_for<Arguments...>());
    };
    functions_[name] = {{Codec<std::decay_t<Arguments>>::width...}, Codec<Result>::width, call};
  }

  std::map<std::string, RowFunction> functions_;
};

/// The geometry toolkit.
const RowFunctions& row_functions();

}  // namespace attitude::python
