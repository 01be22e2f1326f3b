#include "io/formats/spice/ck_writer_comments.hpp"

#include <fmt/format.h>

#include "attitude/core/version.hpp"
#include "io/formats/product/provenance.hpp"

namespace attitude::detail {
namespace {

Settings ck_source_section(const Dataset& dataset) {
  const SourceFacts facts = facts_to_write(dataset);
  const Series& series = dataset.track.series();
  const Clock& clock = series.clock().value();
  Settings section = facts.keywords;
  section.insert(facts.processing.begin(), facts.processing.end());
  section["frame"] = series.frame();
  section["clock"] = clock.describe();
  if (!facts.body.empty()) section["body"] = facts.body;
  if (!facts.object_id.empty()) section["object_id"] = facts.object_id;
  if (facts.has_aberration) section["has_aberration"] = "yes";
  if (clock.is_corrected) section["clock_is_corrected"] = "yes";
  if (clock.utc_correction) {
    section["utc_correction"] = fmt::format("{}", *clock.utc_correction);
    section["dates_allow_for_drift"] = clock.apply_drift ? "yes" : "no";
  }
  return section;
}

}  // namespace

std::vector<std::string> ck_comments(const ProductJob& job, const Settings& description) {
  // SPICE's tools read comments into lines of 255 letters or more.
  constexpr std::size_t longest_line = 250;
  Sections more = job.extras.provenance;
  more["settings"].insert(job.rows.provenance.begin(), job.rows.provenance.end());
  more["ck"] = description;
  more["source"] = ck_source_section(job.dataset);
  std::vector<std::string> lines = {
      fmt::format("Written by attitude {}. Its provenance follows.", version()),
      "In a value, %XX stands for the byte with that hexadecimal code, and a backslash",
      "at the end of a line joins it to the next."};
  std::string section;
  for (const std::vector<std::string>& row : provenance_rows(job.dataset, more)) {
    if (row[0] != section) {
      section = row[0];
      lines.emplace_back();
      lines.push_back(fmt::format("[{}]", section));
    }
    const std::string line = fmt::format("{} = {}", row[1], row[2]);
    for (std::size_t at = 0; at < line.size(); at += longest_line)
      lines.push_back(line.substr(at, longest_line) +
                      (at + longest_line < line.size() ? "\\" : ""));
  }
  return lines;
}

}  // namespace attitude::detail
