#include "archive/store/record.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "attitude/core/error.hpp"
#include "base/numbers.hpp"
#include "io/bytes/hashes.hpp"

namespace attitude::pipeline {

std::string Record::key() const {
  std::string text = fmt::format("{} {}\n", window.start, window.stop);
  for (const Settings* fields : {&observation, &settings}) {
    for (const auto& [name, value] : *fields) {
      if (!name.starts_with(place_prefix)) text.append(name).append("=").append(value) += '\0';
    }
  }
  for (const Ingredient& input : inputs) {
    text.append(input.hash).append(std::to_string(input.priority)) += '\0';
  }
  for (const auto& [name, value] : orbit) {
    if (!name.starts_with(place_prefix)) text.append(name).append("=").append(value) += '\0';
  }
  return detail::hash_text(text);
}

void Record::sort_inputs() {
  std::sort(inputs.begin(), inputs.end(),
            [](const Ingredient& a, const Ingredient& b) { return a.hash < b.hash; });
}

const Ingredient* Record::input_with(const std::string& hash) const {
  const auto found = std::ranges::lower_bound(inputs, hash, {}, &Ingredient::hash);
  return found != inputs.end() && found->hash == hash ? &*found : nullptr;
}

Sections Record::as_sections() const {
  Sections sections = {{"archive",
                        {{"format", std::to_string(record_format)},
                         {"id", id},
                         {"version", std::to_string(version)},
                         {"start", fmt::format("{}", window.start)},
                         {"stop", fmt::format("{}", window.stop)},
                         {"realignments", realignments}}},
                       {"archive settings", settings},
                       {"observation", observation},
                       {"quality", as_fields(quality)}};
  // The zeros make the keys sort in the order of the reasons.
  for (std::size_t i = 0; i < reasons.size(); ++i)
    sections["archive history"][fmt::format("reason {:02}", i + 1)] = reasons[i];
  if (!orbit.empty()) sections["archive orbit"] = orbit;
  if (!loss.empty()) sections["archive history"]["loss"] = loss;
  for (std::size_t i = 0; i < inputs.size(); ++i) {
    sections[fmt::format("input {}", i + 1)] = {{"xxh3_128", inputs[i].hash},
                                                {"path", inputs[i].path},
                                                {"priority", std::to_string(inputs[i].priority)}};
  }
  return sections;
}

Record Record::from_sections(const Sections& sections) try {
  const Settings& own = sections.at("archive");
  if (stored_integer(own.at("format")) > record_format) {
    throw UsageError(fmt::format(
        "the archive holds format {}, and this version reads up to {}; upgrade attitude",
        own.at("format"), record_format));
  }
  const auto section = [&sections](const std::string& name) {
    return sections.contains(name) ? sections.at(name) : Settings();
  };
  Record record{own.at("id"),
                stored_integer(own.at("version")),
                {stored_number(own.at("start")), stored_number(own.at("stop"))},
                section("observation"),
                section("archive settings"),
                own.at("realignments"),
                {},
                as_measures(section("quality"))};
  for (const auto& [name, input] : sections) {
    if (!name.starts_with("input ")) continue;
    record.inputs.push_back(
        {input.at("xxh3_128"), input.at("path"), stored_integer(input.at("priority"))});
  }
  record.sort_inputs();
  record.orbit = section("archive orbit");
  for (const auto& [key, text] : section("archive history")) {
    if (key == "loss") record.loss = text;
    if (key.starts_with("reason ")) record.reasons.push_back(text);
  }
  return record;
} catch (const std::logic_error&) {
  throw InputError("it does not hold the record that an archive gives its products");
}

Settings as_fields(const QualityMeasures& measures) {
  Settings fields;
  for (const auto& [name, value] : measures) fields[name] = fmt::format("{}", value);
  return fields;
}

QualityMeasures as_measures(const Settings& fields) {
  QualityMeasures measures;
  for (const auto& [name, text] : fields) measures[name] = stored_number(text);
  return measures;
}

Settings fields_under(const Settings& fields, const std::string& prefix) {
  Settings found;
  for (const auto& [name, value] : fields) {
    if (name.starts_with(prefix)) found[name.substr(prefix.size())] = value;
  }
  return found;
}

std::string sections_to_text(const Sections& sections) {
  Sections safe = sections;
  for (auto& [name, fields] : safe) {
    for (auto& [key, value] : fields) value = detail::percent_encoded(value);
  }
  return nlohmann::json(safe).dump();
}

Sections sections_from_text(const std::string& text) try {
  auto sections = nlohmann::json::parse(text).get<Sections>();
  for (auto& [name, fields] : sections) {
    for (auto& [key, value] : fields) value = detail::percent_decoded(value);
  }
  return sections;
} catch (const std::exception& error) {
  throw InputError(fmt::format("a record of the archive is damaged: {}", error.what()));
}

}  // namespace attitude::pipeline
