#include "io/formats/spice/daf_writer.hpp"

#include <fmt/format.h>

#include <bit>
#include <limits>

#include "attitude/core/error.hpp"

namespace attitude::detail {
namespace {

namespace daf_out {

constexpr std::size_t record_bytes = 1024;
constexpr std::size_t record_doubles = record_bytes / sizeof(double);
constexpr std::size_t comment_bytes = 1000;  // The rest of a comment record is not used.
constexpr std::size_t summary_bytes = 40;    // Two doubles and six integers; a name is as long.
constexpr std::size_t summaries_in_record = 25;
constexpr std::size_t title_bytes = 60;
// SPICE looks at these bytes to see whether a transfer as text has damaged the file.
constexpr std::size_t transfer_test_at = 699;
constexpr std::string_view transfer_test{"FTPSTR:\r:\n:\r\n:\r\0:\x81:\x10\xce:ENDFTP", 28};

template <class Number>
void put(std::string& bytes, Number number) {
  bytes.append(reinterpret_cast<const char*>(&number), sizeof number);
}

std::string padded(std::string_view text, std::size_t size, char fill) {
  std::string bytes(text);
  bytes.resize(size, fill);
  return bytes;
}

// The number of records that lie wholly or partly before this address.
std::uint64_t records_before(std::uint64_t address) {
  return (address - 1 + record_doubles - 1) / record_doubles;
}

}  // namespace daf_out

}  // namespace

DafWriter::DafWriter(const File& file, std::string_view title,
                     const std::vector<std::string>& comments)
    : file_(file), title_(daf_out::padded(title, daf_out::title_bytes, ' ')) {
  // A zero byte ends each line, and the byte 4 the whole.
  std::string text;
  for (const std::string& line : comments) text.append(line).push_back('\0');
  text.push_back('\4');
  std::uint64_t records = 1;
  for (std::size_t at = 0; at < text.size(); at += daf_out::comment_bytes) {
    file_.write(
        records++ * daf_out::record_bytes,
        daf_out::padded(text.substr(at, daf_out::comment_bytes), daf_out::record_bytes, '\0'));
  }
  first_summary_record_ = records + 1;
  start_summaries(first_summary_record_, 0);
}

// A record of summaries is followed by one of their names, and then by their arrays.
void DafWriter::start_summaries(std::uint64_t record, std::uint64_t previous) {
  summary_record_ = record;
  previous_summary_record_ = previous;
  free_address_ = (record + 1) * daf_out::record_doubles + 1;
  summaries_.clear();
  names_.clear();
}

void DafWriter::write_summaries(std::uint64_t next) const {
  std::string bytes;
  for (const std::uint64_t number :
       {next, previous_summary_record_, std::uint64_t{names_.size() / daf_out::summary_bytes}})
    daf_out::put(bytes, static_cast<double>(number));
  file_.write((summary_record_ - 1) * daf_out::record_bytes,
              daf_out::padded(bytes + summaries_, daf_out::record_bytes, '\0') +
                  daf_out::padded(names_, daf_out::record_bytes, ' '));
}

void DafWriter::add_array(const Summary& summary, std::string_view name,
                          std::span<const double> values) {
  // There must be room for a further record of summaries, and one of names.
  constexpr std::uint64_t last_address =
      std::numeric_limits<std::int32_t>::max() - 4 * daf_out::record_doubles;
  if (free_address_ + values.size() > last_address) {
    throw OutputError(fmt::format(
        "{}: a CK cannot be larger than 16 GiB. Choose a longer --step, or write fewer inputs.",
        file_.name()));
  }
  file_.write((free_address_ - 1) * sizeof(double),
              {reinterpret_cast<const char*>(values.data()), values.size_bytes()});
  for (const double number : summary.doubles) daf_out::put(summaries_, number);
  for (const std::int32_t number : summary.integers) daf_out::put(summaries_, number);
  daf_out::put(summaries_, static_cast<std::int32_t>(free_address_));
  free_address_ += values.size();
  daf_out::put(summaries_, static_cast<std::int32_t>(free_address_ - 1));
  names_ += daf_out::padded(name, daf_out::summary_bytes, ' ');
  // SPICE can append to a file only if its last record of summaries has room.
  if (names_.size() < daf_out::summaries_in_record * daf_out::summary_bytes) return;
  const std::uint64_t next = daf_out::records_before(free_address_) + 1;
  write_summaries(next);
  start_summaries(next, summary_record_);
}

void DafWriter::finish() {
  write_summaries(0);
  const std::uint64_t end = (free_address_ - 1) * sizeof(double);
  const std::uint64_t size = daf_out::records_before(free_address_) * daf_out::record_bytes;
  if (size > end) file_.write(end, std::string(size - end, '\0'));

  std::string bytes = "DAF/CK  ";
  daf_out::put(bytes, std::int32_t{2});  // The doubles in a summary,
  daf_out::put(bytes, std::int32_t{6});  // and its integers.
  bytes += title_;
  for (const std::uint64_t number : {first_summary_record_, summary_record_, free_address_})
    daf_out::put(bytes, static_cast<std::int32_t>(number));
  bytes += std::endian::native == std::endian::little ? "LTL-IEEE" : "BIG-IEEE";
  bytes.resize(daf_out::transfer_test_at);
  bytes += daf_out::transfer_test;
  bytes.resize(daf_out::record_bytes);
  file_.write(0, bytes);
}

}  // namespace attitude::detail
