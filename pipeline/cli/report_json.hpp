// The library's reports as JSON, from its lists of their fields.
#pragma once

#include <nlohmann/json.hpp>

#include "cli/console.hpp"
#include "cli/warnings.hpp"
#include "io/write/report_fields.hpp"

namespace attitude::pipeline {

template <class T>
Json json_of(const T& value) {
  if constexpr (detail::HasFields<const T>) {
    Json object;
    detail::for_each_field(value, [&object](std::string_view name, const auto& field) {
      object[std::string(name)] = json_of(field);
    });
    if constexpr (std::same_as<T, Finding>) {
      if (value.rows == 0) object["worst_time"] = object["extent"] = nullptr;
    } else if constexpr (std::same_as<T, CleaningReport>) {
      for (const auto& count : value.counts()) object[std::string(count.name)] = count.value;
    } else if constexpr (std::same_as<T, Diagnostic>) {
      object.erase("text");
      object.erase("advice");
      object.erase("brief");
      object["message"] = message_of(value);
    }
    return object;
  } else if constexpr (std::same_as<T, TimeSpan>) {
    return {{"start", value.start}, {"stop", value.stop}};
  } else if constexpr (std::same_as<T, Finding::Run>) {
    return {{"start", value.span.start},
            {"stop", value.span.stop},
            {"rows", value.rows},
            {"worst_arcsec", value.worst_arcsec}};
  } else if constexpr (std::same_as<T, Profile>) {
    return value.name();
  } else if constexpr (requires { value.has_value(); }) {
    return value ? json_of(*value) : Json();
  } else if constexpr (requires { value.data(); } && !std::same_as<T, std::string>) {
    Json list = Json::array();
    for (const auto& item : value) list.push_back(json_of(item));
    return list;
  } else {
    return value;
  }
}

}  // namespace attitude::pipeline
