// A product as CSV. Numbers have the fewest digits that give back the same double.
#include <fmt/compile.h>

#include <array>
#include <cmath>

#include "core/text.hpp"
#include "io/formats/text_output.hpp"

namespace attitude::detail {
namespace {

// NaN becomes an empty field.
template <class T>
void put_number(TextBuffer& text, T value) {
  std::array<char, 32> digits{};
  if (!std::isnan(value))
    text.append(digits.data(), fmt::format_to(digits.data(), FMT_COMPILE("{}"), value));
}

void write_csv(const ProductJob& job, ProductReport& report) {
  const auto& clock = job.dataset.track.series().clock();
  std::vector<std::string> names;
  for (const OutputColumn& column : job.columns) {
    names.insert(names.end(), column.csv_names.begin(), column.csv_names.end());
    if (column.content == Content::time && clock) names.emplace_back("utc");
  }
  TextSink sink(job.file);
  sink.put(join(names, ",") + "\n");
  const auto& extent = job.rows.extent;
  const bool all_have_dates =
      clock && extent && clock->has_utc(extent->start) && clock->has_utc(extent->stop);
  const auto format = [&](const ProductRows& block, std::size_t row, TextBuffer& text) {
    const auto put = [&text](auto value) {
      put_number(text, value);
      text.push_back(',');
    };
    for (const OutputColumn& column : job.columns) {
      if (column.content == Content::flags) {
        put(block.flags()[row]);
      } else if (column.content == Content::error) {
        put(block.errors()[row]);
      } else {
        for (const double value : values_in_row(block, column, row)) put(value);
      }
      if (column.content != Content::time || !clock) continue;
      const double time = block.values(column)[row];
      if (all_have_dates ? std::isfinite(time) : clock->has_utc(time))
        text.append(clock->to_iso(time, TimeScale::utc));
      text.push_back(',');
    }
    text[text.size() - 1] = '\n';
  };
  for_each_block(job, report, format, [&sink](std::size_t /*first*/, std::string_view text) {
    sink.put(text);
    sink.flush();
  });
  sink.flush();
}

}  // namespace

Format csv_format() {
  return {.name = "csv", .output = OutputFormat::csv, .ending = ".csv", .write = write_csv};
}

}  // namespace attitude::detail
