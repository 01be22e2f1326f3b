#include "attitude/series/telemetry.hpp"

#include "core/text.hpp"

namespace attitude {
namespace {

constexpr std::array<std::string_view, 2> order_names = {"xyzw", "wxyz"};
constexpr std::array<std::string_view, 2> direction_names = {"body-to-sky", "sky-to-body"};

}  // namespace

std::string_view to_string(QuaternionOrder order) {
  return order_names.at(static_cast<int>(order));
}

std::string_view to_string(QuaternionDirection direction) {
  return direction_names.at(static_cast<int>(direction));
}

QuaternionOrder parse_quaternion_order(std::string_view text) {
  return detail::parse_enum<QuaternionOrder>(text, order_names, "a quaternion order");
}

QuaternionDirection parse_quaternion_direction(std::string_view text) {
  return detail::parse_enum<QuaternionDirection>(text, direction_names, "a direction");
}

}  // namespace attitude
