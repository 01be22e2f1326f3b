#include "attitude/io/load.hpp"

#include <algorithm>

#include "io/load/orbit_settling.hpp"
#include "io/load/paging.hpp"

namespace attitude {

bool Dataset::convention_checked() const {
  return !inputs.empty() && std::all_of(inputs.begin(), inputs.end(), [](const InputReport& input) {
    return input.convention_checked;
  });
}

Dataset load(std::vector<Input> inputs, const LoadOptions& options) {
  const auto opened = std::make_shared<detail::OpenInputs>(std::move(inputs), options);
  if (options.window) {
    if (auto dataset = detail::load_one_window(opened))
      return detail::with_orbit_and_frame(std::move(*dataset), opened->options());
  }
  return detail::with_orbit_and_frame(opened->load_whole(), opened->options());
}

Dataset load(const Input& input, const LoadOptions& options) {
  return load(std::vector<Input>{input}, options);
}

}  // namespace attitude
