// The library's reports as dictionaries, whose keys are the fields of the Python layer's classes.
#pragma once

#include "attitude/io/product.hpp"
#include "bindings.hpp"
#include "io/write/report_fields.hpp"

namespace attitude::python {

/// Paths and headers need not be UTF-8.
py::object text_of(const std::string& bytes);
Doubles array_of_spans(std::span<const TimeSpan> spans);
/// The warning, with its cures as keyword arguments.
py::object message_of(const Diagnostic& diagnostic);
py::dict dict_of(const ProductReport& report);

/// Any report that the library lists the fields of, or a list or an optional one of them.
template <class T>
py::object object_of(const T& value) {
  if constexpr (detail::HasFields<const T>) {
    py::dict fields;
    detail::for_each_field(value, [&fields](std::string_view name, const auto& field) {
      fields[py::cast(name)] = object_of(field);
    });
    if constexpr (std::same_as<T, CleaningReport>) {
      fields["dropped"] = value.dropped();
      for (const auto& count : value.counts()) fields[py::cast(count.name)] = count.value;
    } else if constexpr (std::same_as<T, Diagnostic>) {
      fields["message"] = message_of(value);
    }
    return fields;
  } else if constexpr (std::same_as<T, std::vector<Finding::Run>>) {
    std::vector<TimeSpan> spans;
    spans.reserve(value.size());
    for (const Finding::Run& run : value) spans.push_back(run.span);
    return array_of_spans(spans);
  } else if constexpr (std::same_as<T, TimeSpan>) {
    return py::make_tuple(value.start, value.stop);
  } else if constexpr (std::same_as<T, Profile>) {
    return text_of(value.name());
  } else if constexpr (std::same_as<T, Eigen::Vector3d>) {
    return Doubles(3, value.data());
  } else if constexpr (std::convertible_to<T, std::string>) {
    return text_of(value);
  } else if constexpr (std::same_as<T, Settings>) {
    py::dict texts;
    for (const auto& [key, text] : value) texts[text_of(key)] = text_of(text);
    return texts;
  } else if constexpr (requires { value.has_value(); }) {
    return value ? object_of(*value) : py::none();
  } else if constexpr (requires { value.data(); }) {
    py::list items;
    for (const auto& item : value) items.append(object_of(item));
    return items;
  } else {
    return py::cast(value);
  }
}

}  // namespace attitude::python
