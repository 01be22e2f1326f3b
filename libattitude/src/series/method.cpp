#include <array>

#include "attitude/series/track.hpp"
#include "core/text.hpp"

namespace attitude {
namespace {

constexpr std::array<std::string_view, 5> method_names = {"slerp", "spline", "nearest", "hermite",
                                                          "adaptive"};

}  // namespace

std::string_view to_string(Method method) { return method_names.at(static_cast<int>(method)); }

Method parse_method(std::string_view text) {
  return detail::parse_enum<Method>(text, method_names, "an interpolation method");
}

}  // namespace attitude
