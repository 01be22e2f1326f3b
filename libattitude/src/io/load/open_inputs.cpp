#include "io/load/open_inputs.hpp"

#include <algorithm>
#include <tuple>

#include "attitude/core/error.hpp"
#include "io/load/assemble.hpp"
#include "io/load/formats.hpp"
#include "io/table/fits_table.hpp"

namespace attitude::detail {

OpenInputs::OpenInputs(std::vector<Input> inputs, const LoadOptions& options)
    : inputs_(std::move(inputs)), opened_(inputs_.size()) {
  if (inputs_.empty()) throw UsageError("there is no input to load");
  options_ = resolved(options);
  std::sort(inputs_.begin(), inputs_.end(), [](const Input& a, const Input& b) {
    return std::tie(a.path, a.hdu) < std::tie(b.path, b.hdu);
  });
  if (inputs_.size() == 1) return;
  std::vector<std::filesystem::path> paths(inputs_.size());
  std::ranges::transform(inputs_, paths.begin(), &Input::path);
  paths_ = std::make_shared<const std::vector<std::filesystem::path>>(std::move(paths));
}

std::pair<Source, const Format*>& OpenInputs::opened(std::size_t i) {
  // Each hash that starts early has a thread of its own.
  constexpr std::size_t most_early_hashes = 4;
  const bool hashes_early = i < most_early_hashes || !opened_[i - 1];
  if (!opened_[i]) opened_[i] = open_input(inputs_[i], options_, hashes_early);
  opened_[i].value().first.all_inputs = paths_;
  return opened_[i].value();
}

bool OpenInputs::are_large_tables() {
  // Each stays open, with two of the 1,024 descriptors that a process usually has.
  constexpr std::size_t most_inputs = 400;
  constexpr std::size_t least_windows = 8;
  if (size() > most_inputs) return false;
  std::size_t rows = 0;
  for (std::size_t i = 0; i < size(); ++i) {
    if (!format(i).is_read_in_windows || !is_fits(*source(i).file)) return false;
    std::size_t longest = 0;
    for (const auto& table : source(i).tables) longest = std::max(longest, table->rows);
    rows += longest;
  }
  return rows / least_windows > options_.rows_in_window;
}

Contribution OpenInputs::read(std::size_t i, ReadMode mode) {
  LoadOptions own = options_;
  for (const auto& [key, value] : inputs_[i].settings) own.settings[key] = value;
  return read_input(source(i), format(i), own, mode);
}

Dataset OpenInputs::load_whole() {
  std::vector<Contribution> found;
  found.reserve(size());
  for (std::size_t i = 0; i < size(); ++i) {
    found.push_back(read(i, ReadMode::whole));
    opened_[i].reset();
  }
  return assemble(std::move(found), options_);
}

}  // namespace attitude::detail
