// As much of YAML as the header of an ECSV file uses: maps and lists in block and flow style,
// scalars that may be quoted or run over several lines, anchors and aliases. Tags are skipped.
#pragma once

#include <memory>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace attitude::detail {

struct YamlNode {
  std::string text;  ///< Of a scalar; empty for null.
  /// Of a map, or with empty keys of a list. An alias shares the node of its anchor.
  std::vector<std::pair<std::string, std::shared_ptr<const YamlNode>>> items;

  int height = 0;  ///< The levels of items below it.

  /// The value with this key, or an empty node.
  const YamlNode& operator[](std::string_view key) const;
};

/// An ordered map (!!omap) comes back as a map. Throws a UsageError that starts with "line 12: ".
std::shared_ptr<const YamlNode> parse_yaml(std::string_view text);

}  // namespace attitude::detail
