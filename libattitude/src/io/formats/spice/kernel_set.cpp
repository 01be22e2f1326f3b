#include "io/formats/spice/kernel_set.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "attitude/core/error.hpp"
#include "core/text.hpp"
#include "io/bytes/limits.hpp"

namespace attitude::detail {
namespace {

bool has_ending_among(const std::filesystem::path& path,
                      std::initializer_list<std::string_view> endings) {
  return std::ranges::count(endings, to_upper(path.extension().string())) > 0;
}

// Ephemerides, planets' constants, shapes and events.
bool cannot_hold_attitude(const std::filesystem::path& path) {
  return has_ending_among(path,
                          {".BSP", ".XSP", ".BPC", ".TPC", ".BDS", ".BES", ".BEP", ".BDB", ".TEN"});
}

// The longest symbol that fits is the one that is meant.
std::string with_symbols_replaced(std::string path, const std::vector<std::string>& symbols,
                                  const std::vector<std::string>& values) {
  for (std::size_t at = path.find('$'); at != std::string::npos; at = path.find('$', at)) {
    std::size_t best = symbols.size();
    for (std::size_t k = 0; k < symbols.size(); ++k) {
      if (std::string_view(path).substr(at + 1).starts_with(symbols[k]) &&
          (best == symbols.size() || symbols[k].size() > symbols[best].size()))
        best = k;
    }
    if (best < symbols.size()) path.replace(at, symbols[best].size() + 1, values[best]);
    at += best < symbols.size() ? values[best].size() : 1;
  }
  return path;
}

}  // namespace

KernelSet::KernelSet(const std::vector<std::filesystem::path>& paths) {
  for (const std::filesystem::path& path : paths) add_file(path, false);
}

void KernelSet::add_file(const std::filesystem::path& path, bool is_listed) {
  File stored = File::open(path);
  if (const std::string start = stored.read_some(0, 8);
      is_listed && start.starts_with("DA") &&
      start[std::min<std::size_t>(3, start.size())] == '/' && !may_be_ck(start))
    return;
  files.push_back({path, content_hash(stored)});
  add(std::make_shared<const File>(inflated(std::move(stored))), path);
}

void KernelSet::add(const std::shared_ptr<const File>& file, const std::filesystem::path& path) {
  if (looks_like_daf(file->read_some(0, 16))) {
    for (CkSegment& segment : read_ck_summaries(file))
      segments[segment.instrument].push_back(std::move(segment));
    return;
  }
  const std::string text = file->read_some(0, std::min(file->size(), most_text_kernel_bytes + 1));
  if (!looks_like_text_kernel(text)) {
    throw InputError(
        fmt::format("{}: this is no SPICE kernel: it neither starts as a CK does, nor has a line "
                    "\\begindata. Fetch it again.",
                    file->name()));
  }
  if (text.size() > most_text_kernel_bytes) {
    throw InputError(
        fmt::format("{}: a text kernel may have up to {} MiB; cut it down to what is needed.",
                    file->name(), most_text_kernel_bytes / mebibyte));
  }
  pool_.read(text, file->name());
  if (!pool_.has("KERNELS_TO_LOAD")) return;
  if (is_in_meta_kernel_) pool_.refuse("KERNELS_TO_LOAD", "a meta-kernel cannot list another");
  is_in_meta_kernel_ = true;
  add_listed(path);
  is_in_meta_kernel_ = false;
}

void KernelSet::add_listed(const std::filesystem::path& meta_kernel) {
  const std::vector<std::string> symbols = pool_.take_texts("PATH_SYMBOLS");
  const std::vector<std::string> values = pool_.take_texts("PATH_VALUES");
  if (symbols.size() != values.size()) {
    throw InputError(
        fmt::format("{}: it has {} PATH_SYMBOLS, but {} PATH_VALUES; give one value for each.",
                    meta_kernel.string(), symbols.size(), values.size()));
  }
  for (const std::string& listed : pool_.take_texts("KERNELS_TO_LOAD")) {
    std::filesystem::path path = with_symbols_replaced(listed, symbols, values);
    if (cannot_hold_attitude(path)) continue;
    std::error_code ignored;
    const std::string stated = path;
    if (!std::filesystem::is_regular_file(path, ignored)) path = meta_kernel.parent_path() / path;
    if (std::filesystem::is_regular_file(path, ignored)) {
      add_file(path, true);
    } else if (!has_ending_among(path,
                                 {".TI"})) {  // An instrument's kernel seldom defines a frame.
      absent.push_back(stated);
    }
  }
}

LeapSeconds KernelSet::leap_seconds(const LeapSeconds& known) const {
  const std::string name = "DELTET/DELTA_AT";
  if (!pool_.has(name)) return known;
  for (const auto& [constant, usual] :
       {std::pair("DELTET/DELTA_T_A", 32.184), std::pair("DELTET/K", 1.657e-3),
        std::pair("DELTET/EB", 1.671e-2)}) {
    if (pool_.has(constant) && std::abs(pool_.numbers(constant, 1)[0] - usual) > 1e-9)
      pool_.refuse(constant, fmt::format("only NAIF's own value, {}, is followed", usual));
  }
  std::vector<LeapSeconds::Step> steps = known.steps();
  const std::vector<double>& pairs = pool_.numbers(name);
  if (pairs.size() % 2 != 0) pool_.refuse(name, "it must hold pairs of seconds and a date");
  for (std::size_t i = 0; i < pairs.size(); i += 2) {
    const double day = std::round(pairs[i + 1] / 86400.0 + 51544.5);
    if (std::abs(day) > 1e7 || std::abs(pairs[i]) > 1e4)
      pool_.refuse(name, "it holds an impossible step");
    const LeapSeconds::Step step{static_cast<std::int64_t>(day), static_cast<int>(pairs[i])};
    if (step.mjd > steps.back().mjd) {
      steps.push_back(step);
    } else if (step.mjd >= known.steps().front().mjd && step.mjd <= known.steps().back().mjd &&
               known.tai_minus_utc(step.mjd) != step.tai_minus_utc) {
      pool_.refuse(name, "it contradicts the leap seconds that are known");
    }
  }
  try {
    return steps.size() == known.steps().size() ? known : LeapSeconds(steps);
  } catch (const UsageError& error) {
    pool_.refuse(name, error.what());
  }
}

int KernelSet::clock_id_of(int instrument) const {
  const std::string name = fmt::format("CK_{}_SCLK", instrument);
  constexpr int instruments_of_spacecraft = 1000;
  if (pool_.has(name)) return pool_.integer(name);
  return instrument <= -instruments_of_spacecraft ? instrument / instruments_of_spacecraft
                                                  : instrument;
}

std::shared_ptr<const SpacecraftClock> KernelSet::clock(int id) const {
  const auto name = [id](std::string_view stem) {
    return fmt::format("{}_{}", stem, -std::int64_t{id});
  };
  const std::string coefficients = name("SCLK01_COEFFICIENTS");
  if (!pool_.has(coefficients) && !pool_.has(name("SCLK_DATA_TYPE"))) return nullptr;
  if (pool_.integer(name("SCLK_DATA_TYPE")) != 1)
    pool_.refuse(name("SCLK_DATA_TYPE"), "only type 1 exists");
  const int system =
      pool_.has(name("SCLK01_TIME_SYSTEM")) ? pool_.integer(name("SCLK01_TIME_SYSTEM")) : 1;
  if (system != 1 && system != 2)
    pool_.refuse(name("SCLK01_TIME_SYSTEM"), "it must be 1 for TDB, or 2 for TT");
  SpacecraftClock found{id, system == 2, pool_.numbers(name("SCLK01_MODULI"))};
  constexpr std::size_t most_fields = 10;
  if (found.moduli.size() > most_fields || std::ranges::min(found.moduli) < 1.0)
    pool_.refuse(name("SCLK01_MODULI"), "there must be up to 10, each of 1 or more");
  found.offsets = pool_.numbers(name("SCLK01_OFFSETS"), found.moduli.size());
  found.partition_starts = pool_.numbers(name("SCLK_PARTITION_START"));
  found.partition_ends = pool_.numbers(name("SCLK_PARTITION_END"), found.partition_starts.size());
  const std::vector<double>& triples = pool_.numbers(coefficients);
  if (triples.size() % 3 != 0) pool_.refuse(coefficients, "it must hold triples");
  found.records.reserve(triples.size() / 3);
  for (std::size_t i = 0; i < triples.size(); i += 3) {
    found.records.push_back({triples[i], triples[i + 1], triples[i + 2]});
  }
  return std::make_shared<const SpacecraftClock>(std::move(found));
}

std::shared_ptr<const SpacecraftClock> KernelSet::only_clock() const {
  constexpr std::string_view stem = "SCLK01_COEFFICIENTS_";
  std::vector<double> ids;
  for (const auto& [name, variable] : pool_.variables()) {
    if (name.starts_with(stem))
      ids.push_back(-parse_number(name.substr(stem.size())).value_or(0.0));
  }
  return ids.size() == 1 && std::abs(ids[0]) < 2e9 ? clock(static_cast<int>(ids[0])) : nullptr;
}

}  // namespace attitude::detail
