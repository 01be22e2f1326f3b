#include "validation/cases.hpp"

#include <fmt/format.h>

#include <fstream>
#include <sstream>

#include "attitude/core/error.hpp"
#include "attitude/series/vector_target.hpp"

namespace attitude::pipeline {
namespace {

template <class Number>
std::vector<Number> numbers_of(const std::string& text, const std::string& place) {
  std::istringstream in(text);
  std::vector<Number> numbers;
  while (!in.eof() && !(in >> std::ws).eof()) {
    if (!(in >> numbers.emplace_back()))
      throw InputError(fmt::format("{}: found a word where a number should be", place));
  }
  return numbers;
}

// operation|reference|kind|text|inputs|answers
Case general_case(const std::string& line, const std::string& place) {
  std::istringstream in(line);
  std::vector<std::string> fields;
  for (std::string field; std::getline(in, field, '|');) fields.push_back(field);
  if (fields.size() != 6)
    throw InputError(fmt::format("{}: found {} fields, and a case has 6", place, fields.size()));
  Case one{fields[0], fields[1], fields[2], fields[3], numbers_of<double>(fields[4], place)};
  if (fields[5] != "refused") one.answers = numbers_of<long double>(fields[5], place);
  one.place = place;
  return one;
}

// kind, two samples and a time, and then the quaternion and the matrix at that time.
void add_interpolation(std::vector<Case>& cases, const std::string& line,
                       const std::string& place) {
  const std::string kind = line.substr(0, line.find(' '));
  std::vector<double> inputs = numbers_of<double>(line.substr(kind.size()), place);
  const Reals all = numbers_of<long double>(line.substr(kind.size()), place);
  if (all.size() != 24) throw InputError(fmt::format("{}: this is no reference case", place));
  inputs.resize(11);
  const Reals quaternion(all.begin() + 11, all.begin() + 15);
  const Reals matrix(all.begin() + 15, all.end());
  std::vector<std::string> targets = vector_targets();
  targets.insert(targets.begin(), "");
  for (const std::string& target : targets) {
    const auto add = [&](const char* operation, const char* text, const Reals& answers) {
      cases.push_back({operation, "mpmath", kind, text, inputs, answers, place, target});
    };
    add("slerp", "", quaternion);
    add("slerp matrix", "", matrix);
    for (const char* mission : {"chandra", "heasoft", "astrosat"})
      add("slerp pointing", mission, quaternion);
  }
}

void add_cases(std::vector<Case>& cases, std::istream& in, const std::string& name) {
  std::size_t number = 0;
  for (std::string line; std::getline(in, line);) {
    const std::string place = fmt::format("{}, line {}", name, ++number);
    if (line.ends_with('\r')) line.pop_back();
    if (line.empty() || line.starts_with('#')) continue;
    if (line.find('|') == std::string::npos) {
      add_interpolation(cases, line, place);
    } else {
      cases.push_back(general_case(line, place));
    }
  }
}

}  // namespace

std::vector<Case> built_in_cases() {
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Woverlength-strings"
  const std::initializer_list<std::pair<const char*, const char*>> files = {
#include "references.inc"
  };
#pragma GCC diagnostic pop
  std::vector<Case> cases;
  for (const auto& [stem, text] : files) {
    std::istringstream in(text);
    add_cases(cases, in, fmt::format("{}.txt", stem));
  }
  return cases;
}

std::vector<Case> cases_in(const std::filesystem::path& path) {
  std::ifstream in(path);
  std::vector<Case> cases;
  add_cases(cases, in, path.string());
  if (!in.is_open() || in.bad()) throw InputError(fmt::format("{}: cannot be read", path.string()));
  if (cases.empty()) throw InputError(fmt::format("{}: holds no case", path.string()));
  return cases;
}

}  // namespace attitude::pipeline
