#include "archive/plan/config_table.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "attitude/core/error.hpp"

namespace attitude::pipeline {
namespace {

// It has its place already, so the tables around it add none.
class PlacedError : public UsageError {
 public:
  PlacedError(const toml::source_region& place, const std::string& message)
      : UsageError(fmt::format("{}, line {}: {}", place.path ? *place.path : "the configuration",
                               place.begin.line, message)) {}
};

// The share of their letters that two keys have in common, in order.
double likeness(std::string_view a, std::string_view b) {
  std::vector<int> common(b.size() + 1);
  for (const char letter : a) {
    const std::vector<int> before = common;
    for (std::size_t k = 0; k < b.size(); ++k) {
      const bool same = std::tolower(static_cast<unsigned char>(letter)) == b[k];
      common[k + 1] = same ? before[k] + 1 : std::max(before[k + 1], common[k]);
    }
  }
  return common.back() / static_cast<double>(a.size() + b.size());
}

}  // namespace

void read_config_table(const toml::node& table, const std::vector<ConfigKey>& keys) {
  if (!table.is_table()) throw UsageError("this must be a table, with its name in brackets");
  for (const ConfigKey& key : keys) {
    const toml::node* const value = table.as_table()->get(key.name);
    try {
      if (value != nullptr) key.take(*value);
    } catch (const PlacedError&) {
      throw;
    } catch (const UsageError& error) {
      throw PlacedError(value->source(), fmt::format("{}: {}", key.name, error.what()));
    }
  }
  for (const auto& entry : *table.as_table()) {
    const std::string_view name = entry.first.str();
    const auto nearest = std::max_element(keys.begin(), keys.end(), [name](auto& a, auto& b) {
      return likeness(name, a.name) < likeness(name, b.name);
    });
    if (nearest->name == name) continue;
    throw PlacedError(
        entry.first.source(),
        fmt::format(R"(there is no key "{}" here; did you mean "{}"?)", name, nearest->name));
  }
}

std::string config_text(const toml::node& node) {
  std::string text = node.value_exact<std::string>().value_or("");
  if (text.empty() || text.find('\0') != std::string::npos) {
    throw UsageError("this must be text, in quotes");
  }
  return text;
}

bool config_switch(const toml::node& node) {
  if (!node.is_boolean()) throw UsageError("it must be true or false");
  return node.as_boolean()->get();
}

double config_number(const toml::node& node, double least, double most) {
  const double value = node.is_number() ? node.value_or(std::nan("")) : std::nan("");
  if (value >= least && value <= most) return value;
  throw UsageError(fmt::format("this must be a number from {:g} to {:g}", least, most));
}

int config_integer(const toml::node& node, int least) {
  constexpr int most = 1000000;
  if (!node.is_integer()) throw UsageError("this must be a whole number");
  return static_cast<int>(config_number(node, least, most));
}

std::vector<const toml::node*> config_items(const toml::node& node) {
  if (!node.is_array()) return {&node};
  std::vector<const toml::node*> items;
  for (const toml::node& item : *node.as_array()) items.push_back(&item);
  return items;
}

}  // namespace attitude::pipeline
