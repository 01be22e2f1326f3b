#include "archive/store/notices.hpp"

#include <fmt/format.h>

#include "archive/store/record.hpp"
#include "attitude/core/error.hpp"
#include "io/bytes/hashes.hpp"

namespace attitude::pipeline {

Notices Notices::read(const ArchiveFolder& folder) try {
  if (!fs::exists(folder.notices())) return {};
  Sections sections = sections_from_text(read_text(folder.notices()));
  Notices found{.overdue = sections["overdue"],
                .versions = sections["versions"],
                .advice = sections["advice"]};
  for (const auto& entry : sections["said"]) found.said.insert(entry.first);
  for (const auto& entry : sections["awaited"]) found.awaited.insert(entry.first);
  for (const auto& entry : sections["pending"]) found.pending.push_back(entry.second);
  for (const auto& [id, key] : sections["tried"])
    found.attempts[id] = {key, sections["failed"].contains(id), sections["reasons"][id]};
  return found;
} catch (const InputError&) {
  return {};
}

void Notices::write(const ArchiveFolder& folder, const Notices& stored) const {
  if (*this == stored) return;
  Sections sections = {{"notices", {{"format", "1"}}},
                       {"overdue", overdue},
                       {"versions", versions},
                       {"advice", advice}};
  for (const std::string& hash : said) sections["said"][hash] = "";
  for (const std::string& id : awaited) sections["awaited"][id] = "";
  for (std::size_t i = 0; i < pending.size(); ++i)
    sections["pending"][fmt::format("{:06}", i)] = pending[i];
  for (const auto& [id, attempt] : attempts) {
    sections["tried"][id] = attempt.key;
    sections["reasons"][id] = attempt.reason;
    if (attempt.failed) sections["failed"][id] = "";
  }
  folder.write(folder.notices(), sections_to_text(sections));
}

void Notices::add(const std::string& finding) { said.insert(detail::hash_text(finding)); }

bool Notices::has(const std::string& finding) const {
  return said.contains(detail::hash_text(finding));
}

bool Notices::has_overdue(const std::string& first_id, const std::string& last_id) const {
  const auto after = overdue.upper_bound(first_id);
  return after != overdue.begin() && std::prev(after)->second >= last_id;
}

}  // namespace attitude::pipeline
