// Expat hands a document over element by element, so only one row is held at a time. It fetches
// nothing, and a document that could define entities is refused.
#include <expat.h>
#include <fmt/format.h>

#include <algorithm>
#include <exception>
#include <memory>

#include "attitude/core/error.hpp"
#include "core/text.hpp"
#include "io/bytes/limits.hpp"
#include "io/formats/ccsds/message.hpp"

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

// Builds the message from the elements' starts, texts and ends.
class XmlMessage {
 public:
  explicit XmlMessage(CcsdsMessage& message) : message_(message), kind_(*message.kind) {}

  void start(std::string_view name, const char** attributes, std::size_t line) {
    if (open_.size() > deepest_xml)
      message_.fail(line, "the elements are nested deeper than in any " + kind_.name);
    Element element{Role::ignored, local_name(name), line};
    element.role = role_of(element, name);
    Element& parent = open_.back();
    if (parent.role == Role::ndm && element.name == other_kind()) has_other_kind_ = true;
    if (element.name == "COVARIANCEMATRIX") message_.has_covariances = true;
    parent.has_children = true;
    parent.roles_within |= bit(element.role);
    if (element.role == Role::message) message_.set_version(attribute(attributes, "version"), line);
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
    if (element.role == Role::ndm && has_other_kind_ &&
        (element.roles_within & bit(Role::message)) == 0)
      message_.fail(element.line, misplaced_message(other_kind()));
    if (element.role == Role::ndm) require(element, Role::message, tag());
    if (element.role == Role::message) require(element, Role::body, "body");
    if (element.role == Role::body) require(element, Role::segment, "segment");
    if (element.role == Role::segment) {
      require(element, Role::metadata, "metadata");
      require(element, Role::data, "data");
      // Components have names here, so the order that the metadata states does not apply.
      if (is_attitude())
        message_.segments.back().metadata["QUATERNION_TYPE"] = {"LAST", element.line};
    }
    if (element.role == Role::keyword)
      message_.add_metadata(element.name, as_in_file(text_), element.line);
    if (element.role == Role::comment) message_.add_comment(as_in_file(text_), element.line);
    if (element.role == Role::value && !element.has_children)
      kind_.add_xml_value(
          message_, {0, as_in_file(text_), element.line, as_in_file(element.name), element.label},
          row_);
    if (element.role == Role::value && open_.back().role == Role::data) finish_row(element.line);
  }

 private:
  // A row, and the groups within it, are values too.
  enum class Role {
    document,
    ndm,
    message,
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

  static unsigned bit(Role role) { return 1U << static_cast<unsigned>(role); }

  bool is_attitude() const { return kind_.name == "AEM"; }
  std::string_view tag() const { return is_attitude() ? "aem" : "oem"; }
  std::string_view other_kind() const { return is_attitude() ? "OEM" : "AEM"; }

  Role role_of(const Element& element, std::string_view as_written) const {
    const Element& parent = open_.back();
    const std::string& name = element.name;
    if (parent.role == Role::document) {
      if (name == "NDM" || name == kind_.name) return name == "NDM" ? Role::ndm : Role::message;
      if (name == other_kind()) message_.fail(element.line, misplaced_message(name));
      message_.fail(element.line,
                    fmt::format("this XML is {}, not a CCSDS <{}>", excerpt(as_written), tag()));
    }
    if (name == "COMMENT" && parent.role == Role::metadata) return Role::comment;
    if (name == "COMMENT" || parent.role == Role::ignored || parent.role == Role::comment)
      return Role::ignored;
    if (parent.role == Role::data && name == "COVARIANCEMATRIX" && !is_attitude())
      return Role::ignored;
    if (parent.role == Role::data || parent.role == Role::value) return Role::value;
    if (parent.role == Role::metadata) return Role::keyword;
    if (parent.role == Role::ndm) {
      if (name == kind_.name && (parent.roles_within & bit(Role::message)) != 0) {
        message_.fail(
            element.line,
            fmt::format("there are several <{}> messages; put each in a file of its own", tag()));
      }
      return name == kind_.name ? Role::message : Role::ignored;
    }
    if (parent.role == Role::message && name == "HEADER") return Role::ignored;
    if (parent.role == Role::message && name == "BODY") return Role::body;
    if (parent.role == Role::body && name == "SEGMENT") return Role::segment;
    if (parent.role == Role::segment && name == "METADATA") return Role::metadata;
    if (parent.role == Role::segment && name == "DATA") return Role::data;
    // A misspelt <segment> must not lose its rows unnoticed.
    message_.fail(element.line,
                  fmt::format("an {} has no element {} in {}; correct it, or remove it", kind_.name,
                              excerpt(as_written), excerpt(parent.name)));
  }

  void require(const Element& parent, Role role, std::string_view name) const {
    if ((parent.roles_within & bit(role)) == 0)
      message_.fail(parent.line,
                    fmt::format("{} has no <{}>; is this an {}?", parent.name, name, kind_.name));
  }

  void check_unit(std::string_view unit, std::size_t line) const {
    if (unit.empty() || std::ranges::count(kind_.units, unit) > 0) return;
    message_.fail(line, fmt::format("the unit {} is not the standard's; use {}", excerpt(unit),
                                    kind_.usual_units));
  }

  // Version 1 of the AEM names the axis of an angle or a rate in an attribute, or in the element's
  // name.
  static std::string label_of(const Element& element, const char** attributes) {
    if (element.name.starts_with("ROTATION")) {
      const std::string_view angle = attribute(attributes, "angle");
      return to_upper(trim(angle.empty() ? attribute(attributes, "rate") : angle));
    }
    return element.name.find('_') == 1 ? element.name : "";
  }

  void finish_row(std::size_t line) {
    if (row_.empty() || row_[0].place != 0) message_.fail(line, "each state needs one <EPOCH>");
    kind_.finish_xml_state(message_, row_, line,
                           (open_.at(open_.size() - 2).roles_within & bit(Role::metadata)) != 0);
    message_.add_row(row_[0].text, row_[0].line);
    for (std::size_t k = 1; k < row_.size(); ++k) message_.add_value(row_[k].text, row_[k].line);
    row_.clear();
  }

  CcsdsMessage& message_;
  const CcsdsKind& kind_;
  bool has_other_kind_ = false;
  std::vector<Element> open_{1};
  std::string text_;
  std::vector<XmlValue> row_;
};

// Feeds Expat, and carries exceptions past its C frames.
class XmlParser {
 public:
  XmlParser(CcsdsMessage& message, std::size_t lines_before)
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
    XML_SetStartDoctypeDeclHandler(parser_.get(), [](void* self, const char*, const char*,
                                                     const char*, int has_definitions) {
      if (has_definitions == 0) return;
      handle(self, [](const XmlParser& it) {
        it.message_.fail(it.line(), fmt::format("an {} defines no entities; remove the <!DOCTYPE>",
                                                it.message_.kind->name));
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

  CcsdsMessage& message_;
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

CcsdsMessage parse_ccsds_xml(const File& file, const CcsdsKind& kind) {
  constexpr std::size_t block = std::size_t{1} << 18U;
  // XML allows nothing before its declaration, but editors put blanks there.
  std::string bytes = file.read_some(0, block);
  bytes.resize(std::min(bytes.find('<'), bytes.size()));
  CcsdsMessage message{file.name(), &kind};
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
