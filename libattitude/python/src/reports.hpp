// The library's reports as dictionaries, whose keys are the fields of the Python layer's classes.
#pragma once

#include "attitude/io/event_file.hpp"
#include "bindings.hpp"

namespace attitude::python {

/// Paths and headers need not be UTF-8.
py::object text_of(const std::string& bytes);
py::list texts_of(const std::vector<std::string>& all);
Doubles array_of_spans(std::span<const TimeSpan> spans);

py::dict dict_of(const CleaningReport& report);
py::dict dict_of(const InputReport& report);
py::dict dict_of(const ProductReport& report);
py::dict dict_of(const AlignmentFit& fit);

}  // namespace attitude::python
