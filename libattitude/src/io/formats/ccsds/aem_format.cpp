// Writes a CCSDS attitude ephemeris message (504.0-B-2), and makes a Format of that and the reader.
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>

#include "attitude/core/version.hpp"
#include "core/text.hpp"
#include "io/formats/ccsds/aem_notes.hpp"
#include "io/formats/ccsds/aem_reader.hpp"
#include "io/formats/ephemeris.hpp"
#include "io/formats/text_output.hpp"

namespace attitude::detail {
namespace {

// An AEM's LVLH is our VVLH, and STK's is not.
std::string aem_frame(const Dataset& dataset) {
  const std::string name = unambiguous_frame(dataset);
  if (Frame(name).is_icrs()) return "ICRF";
  return name == to_string(MovingFrame::vvlh) ? "LVLH" : aem_value(name);
}

std::string aem_metadata(const Dataset& dataset, std::string_view start, bool with_rates) {
  const Series& series = dataset.track.series();
  SourceFacts facts = facts_to_write(dataset);
  const auto stated = [](const std::string& text, const char* otherwise) {
    return text.empty() ? otherwise : aem_value(text);
  };
  const std::string body = stated(facts.body, aem_unnamed_body);
  return fmt::format(
      "OBJECT_NAME = {0}\nOBJECT_ID = {1}\nREF_FRAME_A = {2}\nREF_FRAME_B = {3}\n"
      "TIME_SYSTEM = {4}\nSTART_TIME = {5}\nSTOP_TIME = {5}\nATTITUDE_TYPE = "
      "{6}\nMETA_STOP\n\nDATA_START\n",
      stated(facts.keywords["TELESCOP"], "UNKNOWN"), stated(facts.object_id, "UNKNOWN"),
      aem_frame(dataset), body, to_string(series.clock()->scale), start,
      with_rates ? "QUATERNION/ANGVEL\nANGVEL_FRAME = " + body : "QUATERNION");
}

// It writes version 2, with a segment for each GTI.
void write_aem(const ProductJob& job, ProductReport& report) {
  const Clock& clock = check_ephemeris(job, "an AEM", true);
  const OutputColumn& rates = job.columns.back();
  TextSink sink(job.file);
  sink.put(
      fmt::format("CCSDS_AEM_VERS = 2.0\nCOMMENT {}{}\nCREATION_DATE = "
                  "{}\nORIGINATOR = UNKNOWN\n",
                  aem_signature, version(), utc_now()));
  SpanFinder span_of(job.rows.spans);
  std::optional<std::size_t> span;
  std::string date;
  const std::string notes = "\nMETA_START\n" + aem_note_lines(job.dataset);
  std::array<std::uint64_t, 2> last_date_at{};
  // STOP_TIME and our note of it stand before the rows, so they are filled in once those are known.
  const auto close_segment = [&] {
    sink.put("DATA_STOP\n");
    sink.flush();
    for (const std::uint64_t at : last_date_at) job.file.write(at, date);
  };
  const auto format = [&](const ProductRows& block, std::size_t row, TextBuffer& text) {
    text.append(clock.to_iso(block.values(job.columns[0])[row], clock.scale, 9));
    // The standard allows 16 digits.
    const auto put = [&text](double value) {
      std::array<char, 32> digits{' '};
      text.append(
          digits.data(),
          std::to_chars(&digits[1], &digits.back(), value, std::chars_format::scientific, 15).ptr);
    };
    for (const double value : values_in_row(block, job.columns[1], row)) put(value);
    if (rates.content == Content::rate && !std::isnan(values_in_row(block, rates, row)[0])) {
      for (const double value : values_in_row(block, rates, row)) put(value * degrees_per_radian);
    }
    text.push_back('\n');
  };
  for_each_block(job, report, format, [&](std::size_t first, std::string_view text) {
    std::vector<double> times(std::ranges::count(text, '\n'));
    job.rows.fill(first, times);
    for (const double time : times) {
      const std::string_view line = text.substr(0, text.find('\n') + 1);
      text.remove_prefix(line.size());
      const bool is_new = span != span_of(time);
      if (is_new && span) close_segment();
      date = line.substr(0, line.find(' '));
      if (is_new) {
        span = span_of(time);
        const std::string metadata = aem_metadata(job.dataset, date, words(line).size() > 5);
        sink.put(notes);
        sink.put(aem_date_notes(date));
        last_date_at = {sink.position() - date.size() - 1, sink.position() + metadata.rfind(date)};
        sink.put(metadata);
      }
      sink.put(line);
    }
    sink.flush();
  });
  close_segment();
  report_lost_flags(report, "an AEM");
}

}  // namespace

Format aem_format() {
  return {.name = "aem",
          .description = "a CCSDS attitude ephemeris message",
          .recognise = is_aem,
          .read = read_aem,
          .roles = role::clock,
          .output = OutputFormat::aem,
          .ending = ".aem",
          .write = write_aem,
          .add_columns = add_ephemeris_columns,
          .is_ephemeris = true,
          .is_text = true};
}

}  // namespace attitude::detail
