// Good times as sets.
#include <fmt/format.h>

#include <algorithm>

#include "attitude/io/selection.hpp"
#include "core/lists.hpp"
#include "core/text.hpp"

namespace attitude {
namespace {

GoodTimes combined_times(const GoodTimes& a, std::string_view join, const GoodTimes& b,
                         std::vector<TimeSpan> spans) {
  std::erase_if(spans, [](const TimeSpan& span) { return span.duration() == 0.0; });
  GoodTimes both = a;
  both.spans = both.allowed = spans;
  both.limits = {};
  std::vector<std::string> texts(b.criteria.size());
  std::ranges::transform(b.criteria, texts.begin(), &GoodTimes::Criterion::text);
  both.criteria.push_back(
      {fmt::format("{} ({})", join, detail::join(texts, "; ")), both.exposure()});
  both.is_screened |= b.is_screened;
  detail::append(both.files, b.files);
  for (const OrbitFile& file : b.orbit_files) {
    if (std::ranges::count(a.orbit_files, file.hash, &OrbitFile::hash) == 0)
      both.orbit_files.push_back(file);
  }
  for (const Diagnostic& one : b.diagnostics) {
    if (std::ranges::count(a.diagnostics, one.text, &Diagnostic::text) > 0) continue;
    both.diagnostics.push_back(one);
    both.warnings.push_back(one.message());
  }
  return both;
}

}  // namespace

bool GoodTimes::contains(double time) const {
  const auto span = std::ranges::lower_bound(spans, time, {}, &TimeSpan::stop);
  return span != spans.end() && span->start <= time;
}

GoodTimes operator&(const GoodTimes& a, const GoodTimes& b) {
  GoodTimes both = combined_times(a, "and", b, intersect(a.spans, b.spans));
  both.excludes_occultation |= b.excludes_occultation;
  both.excludes_saa |= b.excludes_saa;
  return both;
}

GoodTimes operator|(const GoodTimes& a, const GoodTimes& b) {
  GoodTimes either = combined_times(a, "or", b, unite(a.spans, b.spans));
  either.excludes_occultation &= b.excludes_occultation;
  either.excludes_saa &= b.excludes_saa;
  return either;
}

GoodTimes operator-(const GoodTimes& a, const GoodTimes& b) {
  return combined_times(a, "but not", b, subtract(a.spans, b.spans));
}

}  // namespace attitude
