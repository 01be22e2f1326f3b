// The geometry toolkit: the row functions, and the calls that take a whole set at once.
#include "attitude/core/fit.hpp"
#include "attitude/core/spline.hpp"
#include "attitude/geometry/matrix.hpp"
#include "attitude/geometry/movement.hpp"
#include "attitude/geometry/observer.hpp"
#include "attitude/sky/frames.hpp"
#include "bindings.hpp"
#include "rows.hpp"

namespace attitude::python {
namespace {

using RowMajorMatrix = Eigen::Matrix<double, Eigen::Dynamic, Eigen::Dynamic, Eigen::RowMajor>;

// Each argument has one row or `count`. A row that the library refuses becomes NaN. Returns the
// results, how many rows without a NaN were refused, and the first of those with its message.
py::tuple run_rows(const std::string& name, const std::vector<Doubles>& arguments,
                   std::size_t count) {
  const RowFunction& function = row_functions().at(name);
  std::vector<const double*> rows;
  std::vector<std::size_t> strides;
  for (std::size_t k = 0; k < function.widths.size(); ++k) {
    const auto values = values_of(arguments.at(k));
    const std::size_t width = function.widths[k];
    if (values.size() != width && values.size() != width * count)
      throw UsageError(name + ": the arguments' shapes do not go together");
    rows.push_back(values.data());
    strides.push_back(values.size() == width ? 0 : width);
  }
  Doubles results({count, function.result_width});
  double* result = results.mutable_data();
  std::size_t refused = 0;
  std::size_t first = 0;
  std::string message;
  const auto has_nan = [&] {
    for (std::size_t k = 0; k < rows.size(); ++k) {
      if (std::any_of(rows[k], rows[k] + function.widths[k], [](double v) { return v != v; }))
        return true;
    }
    return false;
  };
  unlocked([&] {
    for (std::size_t i = 0; i < count; ++i, result += function.result_width) {
      detail::check_in_at(i);
      std::fill_n(result, function.result_width, std::nan(""));
      try {
        if (!has_nan()) function.call(rows.data(), result);
      } catch (const UsageError& error) {
        if (refused++ == 0) std::tie(first, message) = std::pair(i, error.what());
      }
      for (std::size_t k = 0; k < rows.size(); ++k) rows[k] += strides[k];
    }
  });
  return py::make_tuple(results, refused, first, message);
}

Eigen::MatrixXd matrix_of(const Doubles& array) {
  if (array.ndim() != 2) throw UsageError("give one matrix, as an array with two axes");
  return Eigen::Map<const RowMajorMatrix>(array.data(), array.shape(0), array.shape(1));
}

Doubles array_of(const RowMajorMatrix& matrix) {
  return Doubles({matrix.rows(), matrix.cols()}, matrix.data());
}

void bind_sets(py::module_& module) {
  module.def("fit_rotation", [](const Doubles& from, const Doubles& to, const Doubles& weights) {
    const RotationFit fit = unlocked([&] {
      return fit_rotation(read_rows<Eigen::Vector3d>(values_of(from)),
                          read_rows<Eigen::Vector3d>(values_of(to)), values_of(weights));
    });
    Doubles residuals(static_cast<py::ssize_t>(fit.residuals.size()));
    std::transform(fit.residuals.begin(), fit.residuals.end(), residuals.mutable_data(),
                   [](Angle angle) { return angle.degrees(); });
    return py::make_tuple(row_of(fit.rotation), residuals, fit.rms_residual.degrees(),
                          array_of(fit.covariance));
  });
  module.def("mean_rotation", [](const Doubles& rotations, const Doubles& weights) {
    return unlocked([&] {
      return row_of(mean_rotation(read_rows<Rotation>(values_of(rotations)), values_of(weights)));
    });
  });
  module.def("cardinal_spline", [](const Doubles& keys, const Doubles& positions, double tension) {
    Doubles results({positions.size(), py::ssize_t{4}});
    double* result = results.mutable_data();
    unlocked([&] {
      const auto rotations = read_rows<Rotation>(values_of(keys));
      std::size_t row = 0;
      for (const double position : values_of(positions)) {
        detail::check_in_at(row++);
        std::fill_n(result, 4, std::nan(""));
        if (!std::isnan(position))
          Codec<Rotation>::write(cardinal_spline(rotations, position, tension), result);
        result += 4;
      }
    });
    return results;
  });
  module.def("chain", [](const Doubles& steps) {
    return row_of(chain(read_rows<Displacement>(values_of(steps))));
  });
  module.def("checked_inverse",
             [](const Doubles& matrix) { return array_of(checked_inverse(matrix_of(matrix))); });
  module.def("matrix_power", [](const Doubles& matrix, int exponent) {
    return array_of(matrix_power(matrix_of(matrix), exponent));
  });
  module.def("draw_bars", [](const Doubles& matrix) { return draw_bars(matrix_of(matrix)); });
}

void bind_observer(py::module_& module) {
  const auto mover = [](bool scene) { return scene ? Mover::scene : Mover::observer; };
  const auto vector = [](const Doubles& v) { return read_row<Eigen::Vector3d>(values_of(v)); };
  py::class_<Observer>(module, "Observer")
      .def(py::init())
      .def("set_position", [=](Observer& o, const Doubles& at) { o.set_position(vector(at)); })
      .def("look_at", [=](Observer& o, const Doubles& target,
                          const Doubles& up) { o.look_at(vector(target), vector(up)); })
      .def("translate", [=](Observer& o, const Doubles& by,
                            bool scene) { o.translate(vector(by), mover(scene)); })
      .def("rotate", [=](Observer& o, const Doubles& by,
                         bool scene) { o.rotate(read_row<Rotation>(values_of(by)), mover(scene)); })
      .def("move", [](Observer& o, std::string_view text) { o.move(text); })
      .def("world_from_observer", [](const Observer& o) { return row_of(o.world_from_observer()); })
      .def("as_maillot_matrix", [](const Observer& o) { return array_of(o.as_maillot_matrix()); });
  module.def("parse_movements",
             [](std::string_view text) { return row_of(parse_movements(text)); });
}

}  // namespace

void bind_geometry(py::module_& module) {
  module.def("run_rows", run_rows);
  module.def("euler_convention", [](std::string_view name) {
    const auto all = EulerConvention::all();
    return std::find(all.begin(), all.end(), EulerConvention::parse(name)) - all.begin();
  });
  module.def("coordinates_from_icrs", [](std::string_view name) {
    return row_of(coordinates_from_icrs(parse_coordinates(name)));
  });
  module.def("instrument_from_axes", [](std::string_view boresight, std::string_view roll_axis,
                                        std::string_view sense, double offset) {
    return row_of(Instrument::from_axes(parse_body_axis(boresight), parse_body_axis(roll_axis),
                                        parse_roll_sense(sense), Angle::from_degrees(offset)));
  });
  module.def("instrument", [](const Doubles& rotation, std::string_view sense, double offset) {
    return row_of(Instrument(read_row<Rotation>(values_of(rotation)), parse_roll_sense(sense),
                             Angle::from_degrees(offset)));
  });
  module.def("describe_instrument",
             [](const Doubles& row) { return read_row<Instrument>(values_of(row)).describe(); });
  bind_sets(module);
  bind_observer(module);
}

}  // namespace attitude::python
