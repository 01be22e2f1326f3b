#include "io/table/text_records.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <vector>

namespace attitude::detail {
namespace {

constexpr std::size_t most_lines_in_a_record = 200;

// Which of the fields are numbers or dates.
std::vector<std::size_t> places_of_values(const LineFields& split) {
  std::vector<std::size_t> places;
  for (std::size_t k = 0; k < split.fields.size(); ++k) {
    if (is_value(split.fields[k])) places.push_back(k);
  }
  return places;
}

}  // namespace

std::string RecordReader::place() const {
  return fmt::format("{}, line {}", file_.name(), line_number_);
}

std::string_view RecordReader::with_continuation(std::string_view line) {
  if (std::ranges::count(line, '"') % 2 == 0) return line;
  if (how_ == Splitting::text ? line.starts_with('#') : comment_text(line).has_value()) return line;
  LineFields split;
  split_fields(line, separator_, how_, split);
  if (!split.has_open_quote) return line;

  const std::vector<std::size_t> values = places_of_values(split);
  const LineReader::Position second_line = lines_.position();
  const std::size_t first_length = line.size();
  joined_ = line;
  for (std::size_t count = 1;
       count < most_lines_in_a_record && joined_.size() < LineReader::longest_line; ++count) {
    const auto more = lines_.next();
    if (!more) break;
    // A stray quote must not swallow the rows after it, which have their values where it has.
    split_fields(*more, separator_, how_, split);
    if (!values.empty() && places_of_values(split) == values) break;
    joined_.append(" ").append(*more);
    if (more->find('"') == std::string_view::npos) continue;
    split_fields(joined_, separator_, how_, split);
    if (!split.has_open_quote) return joined_;
  }
  lines_.go_back(second_line);
  joined_.resize(first_length);
  return joined_;
}

}  // namespace attitude::detail
