#pragma once

#include <string>

#include "report/page_facts.hpp"

namespace attitude::pipeline {

/// What the page's scripts draw, as JSON of bounded size. It holds no text from any file.
std::string plot_data(const PageFacts& facts);

}  // namespace attitude::pipeline
