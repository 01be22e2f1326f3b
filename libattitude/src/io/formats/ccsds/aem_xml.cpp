// Expat hands a document over element by element, so only one row is held at a time. It fetches
// nothing, and a document that could define entities is refused.
#include <expat.h>
#include <fmt/format.h>

#include <algorithm>
#include <exception>
#include <memory>
#include <unordered_map>

#include "attitude/core/error.hpp"
#include "core/text.hpp"
#include "io/bytes/limits.hpp"
#include "io/formats/ccsds/aem.hpp"

namespace attitude::detail {
namespace {

std::string local_name(std::string_view name) { return to_upper(name.substr(name.find(':') + 1)); }

// Expat is told that the file is Latin-1, so that no accent in a comment can stop it, whatever its
// encoding. This undoes Expat's conversion to UTF-8.
std::string as_in_file(std::string_view text) {
  std::string bytes;
  for (std::size_t at = 0; at < text.size(); ++at) {
    const bool is_pair = (text[at] == '\xC2' || text[at] == '\xC3') && at + 1 < text.size();
    bytes += is_pair ? static_cast<char>(text[at + 1] | (text[at] == '\xC3' ? 0x40 : 0)) : text[at];
    at += is_pair ? 1 : 0;
  }
  return bytes;
}

std::string_view attribute(const char** pairs, std::string_view name) {
  for (; *pairs != nullptr; pairs += 2) {
    if (pairs[0] == name) return pairs[1];
  }
  return {};
}

// Where a value stands in the text form. Those that share a place keep the document's order.
std::optional<std::size_t> place_in_row(const std::string& name) {
  static const auto places = [] {
    std::unordered_map<std::string, std::size_t> found;
    for (const std::string& group : split(
             "EPOCH, Q1, Q2, Q3, QC, Q1_DOT, Q2_DOT, Q3_DOT, QC_DOT, ANGLE_1, ANGLE_2, ANGLE_3, "
             "ROTATION1 ROTATION2 ROTATION3 X_ANGLE Y_ANGLE Z_ANGLE X_RATE Y_RATE Z_RATE, "
             "ANGLE_1_DOT, ANGLE_2_DOT, ANGLE_3_DOT, ANGVEL_X, ANGVEL_Y, ANGVEL_Z, "
             "SPIN_ALPHA, SPIN_DELTA, SPIN_ANGLE, SPIN_ANGLE_VEL, "
             "NUTATION, NUTATION_PER, NUTATION_PHASE, MOMENTUM_ALPHA, MOMENTUM_DELTA, NUTATION_VEL",
             ',')) {
      const std::size_t place = found.size();
      for (const std::string_view word : words(group)) found.emplace(word, place);
    }
    return found;
  }();
  const auto found = places.find(name);
  return found == places.end() ? std::nullopt : std::optional(found->second);
}

// Builds the message from the elements' starts, texts and ends.
class XmlMessage {
 public:
  explicit XmlMessage(AemMessage& message) : message_(message) {}

  void start(std::string_view name, const char** attributes, std::size_t line) {
    if (open_.size() > deepest_xml)
      message_.fail(line, "the elements are nested deeper than in any AEM");
    Element element{Role::ignored, local_name(name), line};
    element.role = role_of(element, name);
    Element& parent = open_.back();
    parent.has_children = true;
    parent.roles_within |= bit(element.role);
    if (element.role == Role::aem) message_.set_version(attribute(attributes, "version"), line);
    if (element.role == Role::segment) message_.segments.push_back({line});
    if (element.role == Role::value) check_unit(attribute(attributes, "units"), line);
    if (element.role == Role::value) element.label = label_of(element, attributes);
    open_.push_back(std::move(element));
    text_.clear();
  }

  void text(std::string_view piece) {
    const Element& element = open_.back();
    if (element.role != Role::keyword && element.role != Role::value &&
        element.role != Role::comment)
      return;
    text_ += piece;
    if (text_.size() > most_xml_piece_bytes)
      message_.fail(element.line, "this element is longer than 1 MiB; is it closed?");
  }

  void end() {
    const Element element = std::move(open_.back());
    open_.pop_back();
    if (element.role == Role::ndm) require(element, Role::aem, "aem");
    if (element.role == Role::aem) require(element, Role::body, "body");
    if (element.role == Role::body) require(element, Role::segment, "segment");
    if (element.role == Role::segment) {
      require(element, Role::metadata, "metadata");
      require(element, Role::data, "data");
      // Components have names here, so the order that the metadata states does not apply.
      message_.segments.back().metadata["QUATERNION_TYPE"] = {"LAST", element.line};
    }
    if (element.role == Role::keyword)
      message_.add_metadata(element.name, as_in_file(text_), element.line);
    if (element.role == Role::comment) message_.add_comment(as_in_file(text_), element.line);
    if (element.role == Role::value && !element.has_children) keep_value(element);
    if (element.role == Role::value && open_.back().role == Role::data) finish_row(element.line);
  }

 private:
  // A row, and the groups within it, are values too.
  enum class Role {
    document,
    ndm,
    aem,
    body,
    segment,
    metadata,
    keyword,
    data,
    value,
    comment,
    ignored
  };

  struct Element {
    Role role = Role::document;
    std::string name;
    std::size_t line = 0;
    bool has_children = false;
    unsigned roles_within = 0;
    std::string label;
  };

  struct Value {
    std::size_t place = 0;
    std::string text;
    std::size_t line = 0;
    std::string name;
    std::string label;  ///< For an angle or a rate of version 1, such as X_ANGLE, if it has one.
  };

  static unsigned bit(Role role) { return 1U << static_cast<unsigned>(role); }

  Role role_of(const Element& element, std::string_view as_written) const {
    const Element& parent = open_.back();
    const std::string& name = element.name;
    if (parent.role == Role::document) {
      if (name == "NDM" || name == "AEM") return name == "NDM" ? Role::ndm : Role::aem;
      message_.fail(element.line,
                    fmt::format("this XML is {}, not a CCSDS <aem>", excerpt(as_written)));
    }
    if (name == "COMMENT" && parent.role == Role::metadata) return Role::comment;
    if (name == "COMMENT" || parent.role == Role::ignored || parent.role == Role::comment)
      return Role::ignored;
    if (parent.role == Role::data || parent.role == Role::value) return Role::value;
    if (parent.role == Role::metadata) return Role::keyword;
    if (parent.role == Role::ndm) {
      if (name == "AEM" && (parent.roles_within & bit(Role::aem)) != 0) {
        message_.fail(element.line,
                      "there are several <aem> messages; put each in a file of its own");
      }
      return name == "AEM" ? Role::aem : Role::ignored;
    }
    if (parent.role == Role::aem && name == "HEADER") return Role::ignored;
    if (parent.role == Role::aem && name == "BODY") return Role::body;
    if (parent.role == Role::body && name == "SEGMENT") return Role::segment;
    if (parent.role == Role::segment && name == "METADATA") return Role::metadata;
    if (parent.role == Role::segment && name == "DATA") return Role::data;
    // A misspelt <segment> must not lose its rows unnoticed.
    message_.fail(element.line,
                  fmt::format("an AEM has no element {} in {}; correct it, or remove it",
                              excerpt(as_written), excerpt(parent.name)));
  }

  void require(const Element& parent, Role role, std::string_view name) const {
    if ((parent.roles_within & bit(role)) == 0)
      message_.fail(parent.line, fmt::format("{} has no <{}>; is this an AEM?", parent.name, name));
  }

  void check_unit(std::string_view unit, std::size_t line) const {
    if (unit.empty() || unit == "deg" || unit == "deg/s" || unit == "s" || unit == "1/s") return;
    message_.fail(line,
                  fmt::format("the unit {} is not the standard's; use deg and s", excerpt(unit)));
  }

  void keep_value(const Element& leaf) {
    const auto place = place_in_row(leaf.name);
    if (!place) {
      message_.fail(leaf.line, fmt::format("{} is no element of an AEM's data; correct it",
                                           excerpt(as_in_file(leaf.name))));
    }
    // Only the angles and rates of version 1 come several times under one name.
    static const auto repeats = place_in_row("X_ANGLE");
    const auto before = std::ranges::upper_bound(row_, *place, {}, &Value::place);
    const auto alike = std::ranges::count(row_, *place, &Value::place);
    if (alike >= (place == repeats ? 6 : 1))
      message_.fail(leaf.line, fmt::format("this state has a {} too many; remove it", leaf.name));
    row_.insert(before, {*place, as_in_file(text_), leaf.line, leaf.name, leaf.label});
  }

  // Version 1 names the axis of an angle or a rate in an attribute, or in the element's name.
  static std::string label_of(const Element& element, const char** attributes) {
    if (element.name.starts_with("ROTATION")) {
      const std::string_view angle = attribute(attributes, "angle");
      return to_upper(trim(angle.empty() ? attribute(attributes, "rate") : angle));
    }
    return element.name.find('_') == 1 ? element.name : "";
  }

  // Puts the three values whose labels end with `kind` into the order of the text form, which is
  // that of EULER_ROT_SEQ. Where an axis comes twice, the elements' numbers decide.
  void order_by_labels(std::string_view kind, std::size_t line) {
    std::vector<Value*> places;
    for (Value& value : row_) {
      if (value.label.ends_with(kind)) places.push_back(&value);
    }
    if (places.size() != 3) return;
    const auto& metadata = message_.segments.back().metadata;
    const auto stated = metadata.find("EULER_ROT_SEQ");
    const std::string sequence = stated == metadata.end() ? "XYZ" : to_upper(stated->second.value);
    // A wrong sequence is refused later, with its own line.
    if (sequence.size() != 3 || sequence.find_first_not_of("123XYZ") != std::string::npos) return;
    if ((open_.at(open_.size() - 2).roles_within & bit(Role::metadata)) == 0)
      message_.fail(line,
                    "the metadata must come before the data, as they give the order of the angles");
    std::vector<Value> left = {*places[0], *places[1], *places[2]};
    if (left[0].name.starts_with("ROTATION")) std::ranges::stable_sort(left, {}, &Value::name);
    std::vector<Value> ordered;
    for (const char step : sequence) {
      const char axis = step >= '1' && step <= '3' ? static_cast<char>('X' + (step - '1')) : step;
      const auto found =
          std::ranges::find_if(left, [axis](const Value& value) { return value.label[0] == axis; });
      if (found == left.end()) break;
      ordered.push_back(*found);
      left.erase(found);
    }
    // Rates about X, Y and Z may be a vector whatever the sequence, and the samples will tell.
    if (!left.empty() && kind == "_RATE") return;
    if (!left.empty()) {
      message_.fail(line, fmt::format("this state's angles are labelled {}, {} and {}, which are "
                                      "not the axes of EULER_ROT_SEQ, {}; correct one",
                                      excerpt(places[0]->label), excerpt(places[1]->label),
                                      excerpt(places[2]->label), excerpt(sequence)));
    }
    for (std::size_t k = 0; k < places.size(); ++k) *places[k] = ordered[k];
  }

  // A quaternion and a spin have four values each, so their count does not tell them apart.
  void check_type(const Value& first, std::size_t line) const {
    static const auto angles = place_in_row("ANGLE_1");
    static const auto spin = place_in_row("SPIN_ALPHA");
    const std::string_view found =
        first.place < angles ? "QUATERNION" : (first.place < spin ? "EULER_ANGLE" : "SPIN");
    const auto& metadata = message_.segments.back().metadata;
    const auto stated = metadata.find("ATTITUDE_TYPE");
    if (stated == metadata.end()) return;
    const std::string_view type = stated->second.value;
    if (equals_ignoring_case(type.substr(0, found.size()), found)) return;
    message_.fail(line, fmt::format("this state is a {}, but ATTITUDE_TYPE is {}; correct one",
                                    found, excerpt(type)));
  }

  void finish_row(std::size_t line) {
    if (row_.empty() || row_[0].place != 0) message_.fail(line, "each state needs one <EPOCH>");
    if (row_.size() > 1) check_type(row_[1], line);
    if (std::ranges::any_of(row_, [](const Value& value) { return !value.label.empty(); })) {
      std::stable_partition(row_.begin(), row_.end(),
                            [](const Value& value) { return !value.label.ends_with("_RATE"); });
      order_by_labels("_ANGLE", line);
      order_by_labels("_RATE", line);
    }
    message_.add_row(row_[0].text, row_[0].line);
    for (std::size_t k = 1; k < row_.size(); ++k) message_.add_value(row_[k].text, row_[k].line);
    row_.clear();
  }

  AemMessage& message_;
  std::vector<Element> open_{1};
  std::string text_;
  std::vector<Value> row_;
};

// Feeds Expat, and carries exceptions past its C frames.
class XmlParser {
 public:
  XmlParser(AemMessage& message, std::size_t lines_before)
      : message_(message), builder_(message), lines_before_(lines_before) {
    if (!parser_) throw std::bad_alloc();
    XML_SetUserData(parser_.get(), this);
    XML_SetElementHandler(
        parser_.get(),
        [](void* self, const char* name, const char** attributes) {
          handle(self, [=](XmlParser& it) { it.builder_.start(name, attributes, it.line()); });
        },
        [](void* self, const char*) { handle(self, [](XmlParser& it) { it.builder_.end(); }); });
    XML_SetCharacterDataHandler(parser_.get(), [](void* self, const char* text, int size) {
      handle(self, [=](XmlParser& it) { it.builder_.text({text, text + size}); });
    });
    XML_SetStartDoctypeDeclHandler(
        parser_.get(), [](void* self, const char*, const char*, const char*, int has_definitions) {
          if (has_definitions == 0) return;
          handle(self, [](const XmlParser& it) {
            it.message_.fail(it.line(), "an AEM defines no entities; remove the <!DOCTYPE>");
          });
        });
    XML_SetSkippedEntityHandler(parser_.get(), [](void* self, const char*, int) {
      handle(self, [](const XmlParser& it) {
        it.message_.fail(it.line(), "an entity from another file is not read; write out its text");
      });
    });
  }

  /// No bytes end the document.
  void feed(std::string_view bytes) {
    const auto status = XML_Parse(parser_.get(), bytes.data(), static_cast<int>(bytes.size()),
                                  bytes.empty() ? 1 : 0);
    if (failure_) std::rethrow_exception(failure_);
    if (status != XML_STATUS_OK) {
      message_.fail(line(), fmt::format("the XML is malformed: {}. {}",
                                        XML_ErrorString(XML_GetErrorCode(parser_.get())),
                                        bytes.empty() ? "It was cut short; fetch it again."
                                                      : "Correct it, or fetch it again."));
    }
    // Expat holds a tag or a comment until its end.
    const std::size_t now = line();
    const auto parsed = XML_GetCurrentByteIndex(parser_.get());
    fed_ += bytes.size();
    if (parsed >= 0 && fed_ - parsed > most_xml_piece_bytes)
      message_.fail(now, "a tag or a comment is longer than 1 MiB; is it closed?");
  }

 private:
  template <class Action>
  static void handle(void* data, const Action& action) {
    auto& self = *static_cast<XmlParser*>(data);
    try {
      if (!self.failure_) action(self);
    } catch (...) {
      self.failure_ = std::current_exception();
      XML_StopParser(self.parser_.get(), XML_FALSE);
    }
  }

  std::size_t line() const { return lines_before_ + XML_GetCurrentLineNumber(parser_.get()); }

  AemMessage& message_;
  XmlMessage builder_;
  std::size_t lines_before_;
  std::unique_ptr<XML_ParserStruct, decltype(&XML_ParserFree)> parser_{
      XML_ParserCreate("ISO-8859-1"), XML_ParserFree};
  std::uint64_t fed_ = 0;
  std::exception_ptr failure_;
};

}  // namespace

bool looks_like_xml(std::string_view start) {
  if (start.starts_with(utf8_byte_order_mark)) start.remove_prefix(utf8_byte_order_mark.size());
  return trim(start).starts_with('<');
}

AemMessage parse_aem_xml(const File& file) {
  constexpr std::size_t block = std::size_t{1} << 18U;
  // XML allows nothing before its declaration, but editors put blanks there.
  std::string bytes = file.read_some(0, block);
  bytes.resize(std::min(bytes.find('<'), bytes.size()));
  AemMessage message{file.name()};
  XmlParser parser(message, std::ranges::count(bytes, '\n'));
  std::uint64_t offset = bytes.size();
  do {
    bytes = file.read_some(offset, block);
    offset += bytes.size();
    parser.feed(bytes);
  } while (!bytes.empty());
  return message;
}

}  // namespace attitude::detail
