// The grammar is that of YAML 1.1 as PyYAML writes it, from memory.
#include "io/table/yaml.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstddef>
#include <map>
#include <utility>

#include "attitude/core/error.hpp"
#include "core/text.hpp"

namespace attitude::detail {
namespace {

class YamlParser {
 public:
  using Node = std::shared_ptr<const YamlNode>;

  explicit YamlParser(std::string_view text) : text_(text) {}

  Node document() {
    Node root = value(-1, false, 0);
    skip_space();
    if (at_ < text_.size()) fail("its indentation fits no line above it");
    return root;
  }

 private:
  static constexpr int deepest = 64;

  [[noreturn]] void fail(std::string_view cause) const {
    throw UsageError(
        fmt::format("line {}: {}", std::ranges::count(text_.substr(0, at_), '\n') + 1, cause));
  }

  char peek(std::size_t ahead = 0) const {
    return at_ + ahead < text_.size() ? text_[at_ + ahead] : '\n';
  }
  static bool is_space(char c) { return c == ' ' || c == '\t' || c == '\n'; }
  static bool is_flow_mark(char c) { return c == ',' || c == ']' || c == '}'; }
  bool at_mark(char mark) const { return peek() == mark && is_space(peek(1)); }
  std::ptrdiff_t column() const { return static_cast<std::ptrdiff_t>(at_ - line_start_); }
  bool is_indented_over(std::ptrdiff_t indent) const {
    return at_ < text_.size() && column() > indent;
  }

  void advance() {
    if (peek() == '\n') line_start_ = at_ + 1;
    ++at_;
  }
  void skip_line() { at_ = std::min(text_.find('\n', at_), text_.size()); }
  void skip_space() {
    while (at_ < text_.size() && (is_space(peek()) || peek() == '#')) {
      peek() == '#' ? skip_line() : advance();
    }
  }

  // The name after !, & or *.
  std::string word() {
    const std::size_t start = ++at_;
    while (!is_space(peek()) && !is_flow_mark(peek())) ++at_;
    return std::string(text_.substr(start, at_ - start));
  }

  std::string quoted() {
    const char quote = peek();
    std::string text;
    for (++at_; at_ < text_.size(); advance()) {
      if (peek() == quote && (quote == '"' || peek(1) != quote)) {
        ++at_;
        return text;
      }
      if (quote == '"' && peek() == '\\' && (peek(1) == 'x' || peek(1) == 'u')) {
        text += escaped_character();
        continue;
      }
      if (peek() == quote || (quote == '"' && peek() == '\\')) ++at_;
      if (!is_space(peek()) || !text.ends_with(' ')) text += is_space(peek()) ? ' ' : peek();
    }
    fail("a quote is never closed");
  }

  // \xB5 or \u03B7, as UTF-8. It stops on the last digit.
  std::string escaped_character() {
    const std::size_t digits = peek(1) == 'x' ? 2 : 4;
    const auto number = parse_number("0x" + std::string(text_.substr(at_ + 2, digits)));
    if (!number || *number > 0xFFFF || at_ + 2 + digits > text_.size()) fail("an escape is wrong");
    at_ += 1 + digits;
    const auto code = static_cast<unsigned>(*number);
    const auto byte = [code](unsigned lead, unsigned shift) {
      return static_cast<char>(lead | ((code >> shift) & 0x3FU));
    };
    if (code < 0x80) return {static_cast<char>(code)};
    if (code < 0x800) return {byte(0xC0, 6), byte(0x80, 0)};
    return {byte(0xE0, 12), byte(0x80, 6), byte(0x80, 0)};
  }

  // A scalar without quotes, up to the end of its line at most.
  std::string plain(bool in_flow) {
    const std::size_t start = at_;
    while (peek() != '\n' && !at_mark(':') && !(in_flow && is_flow_mark(peek())) &&
           !(is_space(peek()) && peek(1) == '#'))
      ++at_;
    return std::string(trim(text_.substr(start, at_ - start)));
  }

  std::string key(bool in_flow) {
    std::string text = peek() == '"' || peek() == '\'' ? quoted() : plain(in_flow);
    while (peek() == ' ') ++at_;
    return text;
  }

  void read_flow(YamlNode& node, int depth) {
    const char closing = peek() == '[' ? ']' : '}';
    ++at_;
    for (skip_space(); peek() != closing; skip_space()) {
      if (at_ >= text_.size()) fail("a bracket is never closed");
      std::string name;
      if (closing == '}') {
        name = key(true);
        if (peek() == ':') ++at_;
      }
      node.items.emplace_back(name, value(-1, true, depth + 1));
      skip_space();
      if (peek() != ',' && peek() != closing) fail("a comma or a closing bracket is missing");
      if (peek() == ',') ++at_;
    }
    ++at_;
  }

  void read_list(YamlNode& node, int depth) {
    for (const std::ptrdiff_t indent = column(); column() == indent && at_mark('-'); skip_space()) {
      ++at_;
      node.items.emplace_back("", value(indent, false, depth + 1));
    }
  }

  // The first key has been read.
  void read_map(YamlNode& node, std::string name, std::ptrdiff_t indent, int depth) {
    while (true) {
      if (!at_mark(':')) fail("a colon must follow a key");
      ++at_;
      node.items.emplace_back(name, value(indent, false, depth + 1, true));
      skip_space();
      if (at_ >= text_.size() || column() != indent) return;
      name = key(false);
    }
  }

  void read_scalar_or_map(YamlNode& node, std::ptrdiff_t indent, bool in_flow, int depth) {
    const std::ptrdiff_t start = column();
    const bool is_quoted = peek() == '"' || peek() == '\'';
    const bool is_block = !in_flow && (peek() == '|' || peek() == '>');
    node.text = key(in_flow);
    if (!in_flow && at_mark(':')) return read_map(node, std::exchange(node.text, {}), start, depth);
    if (is_quoted) return;
    if (is_block) node.text.clear();
    for (skip_space(); is_indented_over(indent) && !(in_flow && is_flow_mark(peek()));
         skip_space()) {
      if (!is_block && at_mark(':')) fail("a colon is out of place");
      const std::size_t from = at_;
      is_block ? skip_line() : static_cast<void>(plain(in_flow));
      node.text.append(node.text.empty() ? "" : " ").append(trim(text_.substr(from, at_ - from)));
    }
    if (node.text == "null" || node.text == "~") node.text.clear();
  }

  // What follows, as far as it is indented by more than `indent`. After a key, a list may be
  // indented just as far as the key.
  Node value(std::ptrdiff_t indent, bool in_flow, int depth, bool follows_key = false) {
    if (depth > deepest) fail("it is nested too deeply");
    std::string anchor;
    bool is_ordered_map = false;
    for (skip_space(); is_indented_over(indent) && (peek() == '!' || peek() == '&'); skip_space()) {
      if (peek() == '&') {
        anchor = word();
      } else {
        is_ordered_map = word() == "!omap";
      }
    }
    auto node = std::make_shared<YamlNode>();
    if (!in_flow && at_mark('-') && is_indented_over(follows_key ? indent - 1 : indent)) {
      read_list(*node, depth);
    } else if (is_indented_over(indent) && peek() == '*') {
      const auto found = anchors_.find(word());
      if (found == anchors_.end()) fail("an alias has no anchor");
      return found->second;
    } else if (is_indented_over(indent) && (peek() == '[' || peek() == '{')) {
      read_flow(*node, depth);
    } else if (is_indented_over(indent)) {
      read_scalar_or_map(*node, indent, in_flow, depth);
    }
    for (std::size_t i = 0; is_ordered_map && i < node->items.size(); ++i) {
      const Node entry = node->items[i].second;
      if (node->items[i].first.empty() && entry->items.size() == 1)
        node->items[i] = entry->items[0];
    }
    // Aliases can nest nodes more deeply than the text does.
    for (const auto& item : node->items)
      node->height = std::max(node->height, item.second->height + 1);
    if (node->height > deepest) fail("it is nested too deeply");
    if (!anchor.empty()) anchors_[anchor] = node;
    return node;
  }

  std::string_view text_;
  std::size_t at_ = 0;
  std::size_t line_start_ = 0;
  std::map<std::string, Node> anchors_;
};

}  // namespace

const YamlNode& YamlNode::operator[](std::string_view key) const {
  static const YamlNode none;
  for (const auto& [name, node] : items) {
    if (name == key) return *node;
  }
  return none;
}

std::shared_ptr<const YamlNode> parse_yaml(std::string_view text) {
  return YamlParser(text).document();
}

}  // namespace attitude::detail
