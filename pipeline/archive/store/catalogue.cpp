#include "archive/store/catalogue.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <tuple>

#include "attitude/core/error.hpp"
#include "io/bytes/hashes.hpp"

namespace attitude::pipeline {
namespace {

constexpr int catalogue_format = 1;
constexpr std::size_t line_check_digits = 8;

std::string line_check(std::string_view fields) {
  return fmt::format("{:08x}", detail::short_hash(fields) >> 32U);
}

// A line is its checksum, and then its fields, with a space before each.
std::string checked_line(std::string_view fields) {
  return fmt::format("{} {}\n", line_check(fields), fields);
}

// A dash stands for empty text.
std::string text_field(const std::string& text) {
  if (text.empty()) return "-";
  if (text != "-" &&
      std::ranges::all_of(text, [](char c) { return c > ' ' && c <= '~' && c != '%'; }))
    return text;
  return detail::percent_encoded(text,
                                 [&text](std::size_t i) { return text[i] <= ' ' || text == "-"; });
}

std::string text_of_field(std::string_view field) {
  return field == "-" ? "" : detail::percent_decoded(field);
}

template <class Integer>
Integer integer_field(std::string_view text) {
  Integer value = 0;
  std::from_chars(text.data(), text.data() + text.size(), value);
  return value;
}

bool is_catalogued(const Delivery& delivery) {
  return delivery.accepted || !delivery.exclusion.empty();
}

}  // namespace

bool Catalogue::Entry::describes(const Delivery& d) const {
  return std::tie(path, priority, accepted, modified, newest_wins, contents, tenure, seen_at,
                  is_orbit) == std::tie(d.input.path, d.input.priority, d.accepted, d.modified,
                                        d.newest_wins, d.contents, d.tenure, d.seen_at, d.is_orbit);
}

void Catalogue::Entry::give_to(Delivery& d, const std::string& hash) const {
  d.input = {hash, path, priority};
  std::tie(d.accepted, d.modified, d.newest_wins, d.contents, d.tenure, d.seen_at, d.is_orbit) =
      std::tie(accepted, modified, newest_wins, contents, tenure, seen_at, is_orbit);
}

Catalogue Catalogue::read(const ArchiveFolder& folder) {
  Catalogue found;
  if (!fs::exists(folder.catalogue())) return found;
  const std::string text = read_text(folder.catalogue());
  found.entries.reserve(std::ranges::count(text, '\n'));
  std::size_t sound_lines = 0;
  std::size_t stated_lines = 0;
  for (std::size_t at = 0, end = 0; at < text.size(); at = end + 1) {
    end = std::min(text.find('\n', at), text.size());
    const std::string_view line = std::string_view(text).substr(at, end - at);
    const std::vector<std::string_view> field = detail::words(line);
    if (field.size() < 3 || line_check(line.substr(std::min(line.size(), line_check_digits + 1))) !=
                                line.substr(0, line_check_digits))
      continue;
    ++sound_lines;
    if (field[1] == "format" && field.size() >= 5) {
      if (integer_field<int>(field[2]) > catalogue_format) {
        throw UsageError(
            fmt::format("{}: this is format {}, and this version reads up to {}; upgrade attitude",
                        folder.catalogue().string(), field[2], catalogue_format));
      }
      stated_lines = integer_field<std::size_t>(field[4]);
    } else if (field[1] == "source") {
      found.sources.push_back(text_of_field(field[2]));
    } else if (field.size() >= 10) {
      found.entries[std::string(field[1])] = {text_of_field(field[8]),
                                              integer_field<int>(field[2]),
                                              field[3] == "1",
                                              integer_field<std::int64_t>(field[4]),
                                              field[5] == "1",
                                              text_of_field(field[7]),
                                              static_cast<Tenure>(integer_field<int>(field[6])),
                                              text_of_field(field[9]),
                                              field.size() > 10 && field[10] == orbit_kind};
    }
  }
  if (sound_lines != stated_lines || sound_lines == 0)
    found.damage = fmt::format("{} is damaged", folder.catalogue().string());
  return found;
}

void Catalogue::update(const ArchiveFolder& folder, const std::vector<fs::path>& source_folders,
                       const std::unordered_map<std::string, Delivery>& deliveries) const {
  std::vector<std::string> folders;
  for (const fs::path& source : source_folders)
    folders.insert(folders.end(), {source, source.lexically_relative(folder.root)});
  std::vector<const Delivery*> listed;
  bool is_same = damage.empty() && folders == sources;
  for (const auto& [hash, delivery] : deliveries) {
    if (!is_catalogued(delivery)) continue;
    listed.push_back(&delivery);
    const auto entry = entries.find(hash);
    is_same = is_same && entry != entries.end() && entry->second.describes(delivery);
  }
  if (is_same && listed.size() == entries.size()) return;

  std::ranges::sort(listed, {},
                    [](const Delivery* d) -> const std::string& { return d->input.hash; });
  std::string text = checked_line(
      fmt::format("format {} lines {}", catalogue_format, 1 + folders.size() + listed.size()));
  for (const std::string& source : folders) text += checked_line("source " + text_field(source));
  for (const Delivery* d : listed) {
    text += checked_line(fmt::format("{} {} {:d} {} {:d} {} {} {} {}{}", d->input.hash,
                                     d->input.priority, d->accepted, d->modified, d->newest_wins,
                                     static_cast<int>(d->tenure), text_field(d->contents),
                                     text_field(d->input.path), text_field(d->seen_at),
                                     d->is_orbit ? fmt::format(" {}", orbit_kind) : ""));
  }
  folder.write(folder.catalogue(), text);
}

}  // namespace attitude::pipeline
