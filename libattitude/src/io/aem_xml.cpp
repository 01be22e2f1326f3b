// pugixml neither fetches nor expands anything that a document names, and parses without recursion.
#include <fmt/format.h>

#include <algorithm>
#include <pugixml.hpp>

#include "attitude/core/error.hpp"
#include "core/text.hpp"
#include "io/aem.hpp"
#include "io/limits.hpp"

namespace attitude::detail {
namespace {

std::string local_name(const pugi::xml_node& node) {
  const std::string_view name = node.name();
  return to_upper(name.substr(name.find(':') + 1));
}

class XmlReader {
 public:
  XmlReader(const std::string& text, AemMessage& message) : text_(text), message_(message) {}

  // Counts on from the last answer, because elements are asked about nearly in order.
  std::size_t line_at(std::ptrdiff_t offset) {
    const auto at = std::clamp<std::ptrdiff_t>(offset, 0, std::ssize(text_));
    const auto count = std::count(text_.begin() + std::min(at, offset_),
                                  text_.begin() + std::max(at, offset_), '\n');
    line_ += at >= offset_ ? count : -count;
    offset_ = at;
    return line_;
  }
  std::size_t line_of(const pugi::xml_node& node) { return line_at(node.offset_debug()); }

  pugi::xml_node child(const pugi::xml_node& parent, std::string_view name) {
    const pugi::xml_node found = parent.find_child(
        [&](const pugi::xml_node& node) { return local_name(node) == to_upper(name); });
    if (!found)
      message_.fail(line_of(parent),
                    fmt::format("<{}> has no <{}>; is this an AEM?", parent.name(), name));
    return found;
  }

  void read_segment(const pugi::xml_node& segment) {
    message_.segments.push_back({line_of(segment)});
    for (const pugi::xml_node& node : child(segment, "metadata").children()) {
      if (node.type() != pugi::node_element || local_name(node) == "COMMENT") continue;
      message_.add_metadata(local_name(node), node.child_value(), line_of(node));
    }
    // Components have names here, so the order that the metadata states does not apply.
    message_.segments.back().metadata["QUATERNION_TYPE"] = {"LAST", line_of(segment)};
    for (const pugi::xml_node& node : child(segment, "data").children()) {
      if (node.type() == pugi::node_element && local_name(node) != "COMMENT") read_row(node);
    }
  }

 private:
  void collect(const pugi::xml_node& node, int depth, std::vector<pugi::xml_node>& leaves) {
    if (depth > deepest_xml_row)
      message_.fail(line_of(node), "the elements are nested deeper than in any AEM");
    bool is_leaf = true;
    for (const pugi::xml_node& inner : node.children()) {
      if (inner.type() != pugi::node_element) continue;
      is_leaf = false;
      collect(inner, depth + 1, leaves);
    }
    if (is_leaf && local_name(node) != "COMMENT") leaves.push_back(node);
  }

  // Where a value stands in the text form. Those that share a place keep the document's order.
  std::size_t place_of(const pugi::xml_node& leaf) {
    static const std::vector<std::vector<std::string_view>> order = {
        {"EPOCH"},
        {"Q1"},
        {"Q2"},
        {"Q3"},
        {"QC"},
        {"Q1_DOT"},
        {"Q2_DOT"},
        {"Q3_DOT"},
        {"QC_DOT"},
        {"ANGLE_1"},
        {"ANGLE_2"},
        {"ANGLE_3"},
        {"ROTATION1", "ROTATION2", "ROTATION3", "X_ANGLE", "Y_ANGLE", "Z_ANGLE", "X_RATE", "Y_RATE",
         "Z_RATE"},
        {"ANGLE_1_DOT"},
        {"ANGLE_2_DOT"},
        {"ANGLE_3_DOT"},
        {"ANGVEL_X"},
        {"ANGVEL_Y"},
        {"ANGVEL_Z"},
        {"SPIN_ALPHA"},
        {"SPIN_DELTA"},
        {"SPIN_ANGLE"},
        {"SPIN_ANGLE_VEL"},
        {"NUTATION"},
        {"NUTATION_PER"},
        {"NUTATION_PHASE"},
        {"MOMENTUM_ALPHA"},
        {"MOMENTUM_DELTA"},
        {"NUTATION_VEL"}};
    const std::string name = local_name(leaf);
    for (std::size_t k = 0; k < order.size(); ++k) {
      if (std::find(order[k].begin(), order[k].end(), name) != order[k].end()) return k;
    }
    message_.fail(line_of(leaf),
                  fmt::format("{} is no element of an AEM's data", excerpt(leaf.name())));
  }

  void read_row(const pugi::xml_node& state) {
    std::vector<pugi::xml_node> leaves;
    collect(state, 0, leaves);
    std::multimap<std::size_t, pugi::xml_node> ordered;
    for (const pugi::xml_node& leaf : leaves) ordered.emplace(place_of(leaf), leaf);
    if (ordered.count(0) != 1) message_.fail(line_of(state), "each state needs one <EPOCH>");
    for (const auto& [place, leaf] : ordered) {
      const std::string_view unit = leaf.attribute("units").value();
      if (!unit.empty() && unit != "deg" && unit != "deg/s" && unit != "s" && unit != "1/s") {
        message_.fail(line_of(leaf), fmt::format("the unit {} is not the standard's; use deg and s",
                                                 excerpt(unit)));
      }
      place == 0 ? message_.add_row(leaf.child_value(), line_of(leaf))
                 : message_.add_value(leaf.child_value(), line_of(leaf));
    }
  }

  const std::string& text_;
  AemMessage& message_;
  std::ptrdiff_t offset_ = 0;
  std::size_t line_ = 1;
};

}  // namespace

bool looks_like_xml(std::string_view start) {
  if (start.starts_with("\xEF\xBB\xBF")) start.remove_prefix(3);
  return trim(start).starts_with('<');
}

AemMessage parse_aem_xml(const File& file) {
  if (file.size() > most_xml_bytes) {
    throw InputError(
        fmt::format("{}: XML of over {} MiB is not read; split it, or use the text form",
                    file.name(), most_xml_bytes / mebibyte));
  }
  const std::string text = file.read_some(0, file.size());
  AemMessage message{file.name()};
  XmlReader reader(text, message);
  pugi::xml_document document;
  const auto result =
      document.load_buffer(text.data(), text.size(), pugi::parse_default, pugi::encoding_utf8);
  if (!result)
    message.fail(reader.line_at(result.offset),
                 fmt::format("the XML is malformed: {}", result.description()));

  pugi::xml_node root = document.document_element();
  if (local_name(root) == "NDM") {
    const auto is_aem = [](const pugi::xml_node& node) { return local_name(node) == "AEM"; };
    if (std::count_if(root.begin(), root.end(), is_aem) > 1) {
      message.fail(reader.line_of(root),
                   "there are several <aem> messages; put each in a file of its own");
    }
    root = reader.child(root, "aem");
  }
  if (local_name(root) != "AEM") {
    message.fail(reader.line_of(root),
                 fmt::format("this XML is {}, not a CCSDS <aem>", excerpt(root.name())));
  }
  message.set_version(root.attribute("version").value(), reader.line_of(root));
  const pugi::xml_node body = reader.child(root, "body");
  reader.child(body, "segment");
  for (const pugi::xml_node& node : body.children()) {
    if (local_name(node) == "SEGMENT") reader.read_segment(node);
  }
  return message;
}

}  // namespace attitude::detail
