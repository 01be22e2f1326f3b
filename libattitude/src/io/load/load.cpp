#include "attitude/io/load.hpp"

#include <algorithm>
#include <tuple>

#include "attitude/core/error.hpp"
#include "io/load/assemble.hpp"
#include "io/load/formats.hpp"

namespace attitude {

bool Dataset::convention_checked() const {
  return !inputs.empty() && std::all_of(inputs.begin(), inputs.end(), [](const InputReport& input) {
    return input.convention_checked;
  });
}

Dataset load(std::vector<Input> inputs, const LoadOptions& options) {
  if (inputs.empty()) throw UsageError("there is no input to load");
  const LoadOptions resolved = detail::resolved(options);
  std::sort(inputs.begin(), inputs.end(), [](const Input& a, const Input& b) {
    return std::tie(a.path, a.hdu) < std::tie(b.path, b.hdu);
  });
  std::vector<detail::Contribution> found;
  found.reserve(inputs.size());
  for (const Input& input : inputs) {
    const auto [source, format] = detail::open_input(input);
    LoadOptions own = resolved;
    for (const auto& [key, value] : input.settings) own.settings[key] = value;
    found.push_back(detail::read_input(source, *format, own));
  }
  return detail::assemble(std::move(found), resolved);
}

Dataset load(const Input& input, const LoadOptions& options) {
  return load(std::vector<Input>{input}, options);
}

}  // namespace attitude
