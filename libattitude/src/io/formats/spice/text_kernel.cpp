#include "io/formats/spice/text_kernel.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cctype>
#include <cmath>
#include <optional>

#include "attitude/core/error.hpp"
#include "attitude/sky/calendar.hpp"
#include "core/text.hpp"
#include "core/watch.hpp"

namespace attitude::detail {
namespace {

constexpr std::string_view kernel_separators = " \t,";

// Dates such as 1972-JAN-1, 01-JAN-2000/12:00, 2006-02-06T00:00:00.0, 2019-005/22:00 and
// JD2451545.0, in days of 86,400 s. Any other gives NaN, which is refused only if it is needed.
double kernel_date(std::string_view text) {
  constexpr std::array<std::string_view, 12> months = {"JAN", "FEB", "MAR", "APR", "MAY", "JUN",
                                                       "JUL", "AUG", "SEP", "OCT", "NOV", "DEC"};
  std::string spaced = to_upper(text);
  constexpr double julian_day_of_j2000 = 2451545.0;
  if (spaced.starts_with("JD"))
    return (parse_number(spaced.substr(2)).value_or(std::nan("")) - julian_day_of_j2000) * 86400.0;
  for (std::size_t i = 0; i < spaced.size(); ++i) {
    const bool parts_date_and_time =
        spaced[i] == 'T' && i > 0 && std::isdigit(static_cast<unsigned char>(spaced[i - 1])) != 0;
    if (parts_date_and_time || spaced[i] == '-' || spaced[i] == '/' || spaced[i] == ':')
      spaced[i] = ' ';
  }
  std::vector<std::string_view> parts = words(spaced);
  double seconds = 0.0;
  if (const auto day =
          parts.size() > 1 && parts[1].size() == 3 ? parse_number(parts[1]) : std::nullopt) {
    seconds = (*day - 1.0) * 86400.0;
    parts[1] = "1";
    parts.insert(parts.begin() + 1, "1");
  }
  if (parts.size() < 3 || parts.size() > 6) return std::nan("");
  const auto month_of = [&months](std::string_view name) {
    return std::ranges::find(months, name.substr(0, 3)) - months.begin() + 1;
  };
  if (month_of(parts[0]) <= 12) std::swap(parts[0], parts[1]);
  const bool is_named = month_of(parts[1]) <= 12;
  if (is_named && parts[2].size() == 4) std::swap(parts[0], parts[2]);
  constexpr std::array<double, 3> seconds_in = {3600.0, 60.0, 1.0};
  for (std::size_t k = 3; k < parts.size(); ++k)
    seconds += seconds_in.at(k - 3) * parse_number(parts[k]).value_or(std::nan(""));
  try {
    const std::string month = is_named ? std::to_string(month_of(parts[1])) : std::string(parts[1]);
    const auto day =
        CalendarTime::from_iso(fmt::format("{}-{:0>2}-{:0>2}", parts[0], month, parts[2])).mjd;
    constexpr double mjd_of_j2000 = 51544.5;
    return (static_cast<double>(day) - mjd_of_j2000) * 86400.0 + seconds;
  } catch (const UsageError&) {
    return std::nan("");
  }
}

class AssignmentReader {
 public:
  AssignmentReader(std::map<std::string, KernelPool::Variable>& variables, const std::string& file)
      : variables_(variables), file_(file) {}

  void take(std::string_view line, std::size_t number) {
    line_ = number;
    if (open_ == nullptr) line = begin(line);
    while (true) {
      line.remove_prefix(std::min(line.find_first_not_of(kernel_separators), line.size()));
      if (line.empty()) break;
      if (line[0] == '(' && !has_bracket_) {
        has_bracket_ = true;
        line.remove_prefix(1);
      } else if (line[0] == ')' && has_bracket_) {
        open_ = nullptr;  // SPICE ignores the rest of the line.
        return;
      } else {
        line = line[0] == '\'' ? take_text(line) : take_number(line);
        has_value_ = true;
      }
      if (!open_->numbers.empty() && !open_->texts.empty()) fail("this mixes numbers and texts");
    }
    if (!has_bracket_ && has_value_) open_ = nullptr;
  }

  void end_data() const {
    if (open_ != nullptr)
      throw InputError(fmt::format(
          "{}: this assignment never ends. The kernel may be cut short; fetch it again.",
          open_->place));
  }

 private:
  [[noreturn]] void fail(std::string_view why) const {
    throw InputError(
        fmt::format("{}, line {}: {}. Mend the kernel, or fetch it again.", file_, line_, why));
  }

  std::string_view begin(std::string_view line) {
    const std::size_t sign = line.find('=');
    if (sign == std::string_view::npos || sign == 0)
      fail(fmt::format("{} is not NAME = VALUE", excerpt(line)));
    const bool appends = line[sign - 1] == '+';
    open_ = &variables_[std::string(trim(line.substr(0, appends ? sign - 1 : sign)))];
    if (!appends) *open_ = {};
    open_->place = fmt::format("{}, line {}", file_, line_);
    has_bracket_ = has_value_ = false;
    return line.substr(sign + 1);
  }

  // A quote within a text is doubled. SPICE lets the end of the line close it too.
  std::string_view take_text(std::string_view line) {
    std::string& text = open_->texts.emplace_back();
    for (std::size_t i = 1; i < line.size(); ++i) {
      if (line[i] == '\'' && (++i == line.size() || line[i] != '\'')) return line.substr(i);
      text += line[i];
    }
    return {};
  }

  std::string_view take_number(std::string_view line) {
    const std::string_view word = line.substr(0, line.find_first_of(" \t,)", 1));
    const std::optional<double> value =
        word[0] == '@' ? kernel_date(word.substr(1)) : parse_number(word);
    if (!value)
      fail(fmt::format("{} is neither a number, a date after @, nor a text in quotes",
                       excerpt(word)));
    open_->numbers.push_back(*value);
    return line.substr(word.size());
  }

  std::map<std::string, KernelPool::Variable>& variables_;
  const std::string& file_;
  std::size_t line_ = 0;
  KernelPool::Variable* open_ = nullptr;  // The assignment that goes on.
  bool has_bracket_ = false;
  bool has_value_ = false;
};

}  // namespace

bool looks_like_text_kernel(std::string_view text) {
  if (text.starts_with("\xEF\xBB\xBF")) text.remove_prefix(3);
  constexpr std::string_view marker = "\\begindata";
  for (auto at = text.find(marker); at != std::string_view::npos; at = text.find(marker, at + 1)) {
    const std::size_t before =
        at == 0 ? std::string_view::npos : text.find_last_not_of(" \t", at - 1);
    if (before == std::string_view::npos || text[before] == '\n' || text[before] == '\r')
      return true;
  }
  return text.starts_with("KPL/");
}

void KernelPool::read(std::string_view text, const std::string& file) {
  if (text.starts_with("\xEF\xBB\xBF")) text.remove_prefix(3);
  AssignmentReader reader(variables_, file);
  bool is_data = false;
  for (std::size_t number = 1; !text.empty(); ++number) {
    check_in_at(number);
    const std::size_t end = std::min(text.find_first_of("\r\n"), text.size());
    const std::string_view line = trim(text.substr(0, end));
    text.remove_prefix(std::min(end + (text.substr(end, 2) == "\r\n" ? 2 : 1), text.size()));
    if (line == "\\begindata" || line == "\\begintext") {
      is_data = line == "\\begindata";
    } else if (is_data && !line.empty()) {
      reader.take(line, number);
    }
  }
  reader.end_data();
}

std::vector<std::string> KernelPool::take_texts(const std::string& name) {
  std::vector<std::string> joined;
  if (!has(name)) return joined;
  if (!variables_.at(name).numbers.empty()) refuse(name, "it must hold texts in quotes");
  bool continues = false;
  for (const std::string& piece : variables_.at(name).texts) {
    const std::string_view text = trim(piece);
    if (!continues) joined.emplace_back();
    continues = text.ends_with('+');
    joined.back() += text.substr(0, text.size() - (continues ? 1 : 0));
  }
  variables_.erase(name);
  return joined;
}

void KernelPool::refuse(const std::string& name, std::string_view why) const {
  if (!has(name))
    throw InputError(
        fmt::format("no kernel states {}. One may be cut short, or missing from the set.", name));
  throw InputError(fmt::format("{}: {}: {}. Mend the kernel, or fetch it again.",
                               variables_.at(name).place, name, why));
}

const std::vector<double>& KernelPool::numbers(const std::string& name, std::size_t count) const {
  if (!has(name)) refuse(name, "");
  const std::vector<double>& found = variables_.at(name).numbers;
  if (found.empty() || (count > 0 && found.size() != count))
    refuse(name, count > 0 ? fmt::format("it must hold {}", counted(count, "number"))
                           : "it must hold numbers");
  // No quantity in a kernel comes near this, and products of smaller ones stay finite.
  constexpr double largest = 1e30;
  if (!std::ranges::all_of(found, [](double value) { return std::abs(value) < largest; }))
    refuse(name, "it holds a number that is too large, or a date of a form that is not known");
  return found;
}

int KernelPool::integer(const std::string& name) const {
  const double value = numbers(name, 1)[0];
  if (std::abs(value) > 2147483647.0 || value != std::round(value))
    refuse(name, "it must be a whole number");
  return static_cast<int>(value);
}

std::string KernelPool::word(const std::string& name) const {
  if (!has(name) || variables_.at(name).texts.size() != 1)
    refuse(name, "it must be one text, in quotes");
  return to_upper(trim(variables_.at(name).texts[0]));
}

}  // namespace attitude::detail
