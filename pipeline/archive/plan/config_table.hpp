#pragma once

#include <toml++/toml.h>

#include <functional>
#include <string>
#include <vector>

namespace attitude::pipeline {

/// A key that a table of the configuration may have, and what to do with its value.
struct ConfigKey {
  std::string name;
  std::function<void(const toml::node&)> take;
};

/// Hands each value to its key, in the order of `keys`. An unknown key, and a UsageError from a
/// key, become a UsageError that names the file and the line.
void read_config_table(const toml::node& table, const std::vector<ConfigKey>& keys);

// These throw UsageError for a value of another kind.
std::string config_text(const toml::node& node);
bool config_switch(const toml::node& node);
double config_number(const toml::node& node, double least, double most);
int config_integer(const toml::node& node, int least);
/// The items of a list, or else the value alone.
std::vector<const toml::node*> config_items(const toml::node& node);

}  // namespace attitude::pipeline
