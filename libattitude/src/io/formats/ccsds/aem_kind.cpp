// What the lexer needs to know of an AEM: its keywords, and the elements of its states in XML.
#include <fmt/format.h>

#include <algorithm>
#include <unordered_map>

#include "core/text.hpp"
#include "io/formats/ccsds/aem.hpp"

namespace attitude::detail {
namespace {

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

void add_aem_value(const CcsdsMessage& message, XmlValue value, std::vector<XmlValue>& state) {
  const auto place = place_in_row(value.name);
  if (!place)
    message.fail(value.line,
                 fmt::format("{} is no element of an AEM's data; correct it", excerpt(value.name)));
  value.place = *place;
  // Only the angles and rates of version 1 come several times under one name.
  static const auto repeats = place_in_row("X_ANGLE");
  const auto before = std::ranges::upper_bound(state, *place, {}, &XmlValue::place);
  if (std::ranges::count(state, *place, &XmlValue::place) >= (place == repeats ? 6 : 1))
    message.fail(value.line, fmt::format("this state has a {} too many; remove it", value.name));
  state.insert(before, std::move(value));
}

// Puts the three values whose labels end with `kind` into the order of the text form, which is
// that of EULER_ROT_SEQ. Where an axis comes twice, the elements' numbers decide.
void order_by_labels(const CcsdsMessage& message, std::vector<XmlValue>& state,
                     std::string_view kind, std::size_t line, bool follows_metadata) {
  std::vector<XmlValue*> places;
  for (XmlValue& value : state) {
    if (value.label.ends_with(kind)) places.push_back(&value);
  }
  if (places.size() != 3) return;
  const auto& metadata = message.segments.back().metadata;
  const auto stated = metadata.find("EULER_ROT_SEQ");
  const std::string sequence = stated == metadata.end() ? "XYZ" : to_upper(stated->second.value);
  // A wrong sequence is refused later, with its own line.
  if (sequence.size() != 3 || sequence.find_first_not_of("123XYZ") != std::string::npos) return;
  if (!follows_metadata)
    message.fail(line,
                 "the metadata must come before the data, as they give the order of the angles");
  std::vector<XmlValue> left = {*places[0], *places[1], *places[2]};
  if (left[0].name.starts_with("ROTATION")) std::ranges::stable_sort(left, {}, &XmlValue::name);
  std::vector<XmlValue> ordered;
  for (const char step : sequence) {
    const char axis = step >= '1' && step <= '3' ? static_cast<char>('X' + (step - '1')) : step;
    const auto found = std::ranges::find_if(
        left, [axis](const XmlValue& value) { return value.label[0] == axis; });
    if (found == left.end()) break;
    ordered.push_back(*found);
    left.erase(found);
  }
  // Rates about X, Y and Z may be a vector whatever the sequence, and the samples will tell.
  if (!left.empty() && kind == "_RATE") return;
  if (!left.empty()) {
    message.fail(line, fmt::format("this state's angles are labelled {}, {} and {}, which are "
                                   "not the axes of EULER_ROT_SEQ, {}; correct one",
                                   excerpt(places[0]->label), excerpt(places[1]->label),
                                   excerpt(places[2]->label), excerpt(sequence)));
  }
  for (std::size_t k = 0; k < places.size(); ++k) *places[k] = ordered[k];
}

// A quaternion and a spin have four values each, so their count does not tell them apart.
void check_type(const CcsdsMessage& message, const XmlValue& first, std::size_t line) {
  static const auto angles = place_in_row("ANGLE_1");
  static const auto spin = place_in_row("SPIN_ALPHA");
  const std::string_view found =
      first.place < angles ? "QUATERNION" : (first.place < spin ? "EULER_ANGLE" : "SPIN");
  const auto& metadata = message.segments.back().metadata;
  const auto stated = metadata.find("ATTITUDE_TYPE");
  if (stated == metadata.end()) return;
  const std::string_view type = stated->second.value;
  if (equals_ignoring_case(type.substr(0, found.size()), found)) return;
  message.fail(line, fmt::format("this state is a {}, but ATTITUDE_TYPE is {}; correct one", found,
                                 excerpt(type)));
}

void finish_aem_state(const CcsdsMessage& message, std::vector<XmlValue>& state, std::size_t line,
                      bool follows_metadata) {
  if (state.size() > 1) check_type(message, state[1], line);
  if (std::ranges::all_of(state, [](const XmlValue& value) { return value.label.empty(); })) return;
  std::stable_partition(state.begin(), state.end(),
                        [](const XmlValue& value) { return !value.label.ends_with("_RATE"); });
  order_by_labels(message, state, "_ANGLE", line, follows_metadata);
  order_by_labels(message, state, "_RATE", line, follows_metadata);
}

}  // namespace

const CcsdsKind& aem_kind() {
  static const CcsdsKind kind{
      .name = "AEM",
      .last_version = 2,
      .versions = "1.0 and 2.0",
      .keywords =
          split("OBJECT_NAME, OBJECT_ID, CENTER_NAME, REF_FRAME_A, REF_FRAME_B, ATTITUDE_DIR, "
                "TIME_SYSTEM, START_TIME, USEABLE_START_TIME, USEABLE_STOP_TIME, STOP_TIME, "
                "ATTITUDE_TYPE, QUATERNION_TYPE, EULER_ROT_SEQ, RATE_FRAME, ANGVEL_FRAME, "
                "INTERPOLATION_METHOD, INTERPOLATION_DEGREE",
                ','),
      .has_data_markers = true,
      .units = {"deg", "deg/s", "s", "1/s"},
      .usual_units = "deg and s",
      .add_xml_value = add_aem_value,
      .finish_xml_state = finish_aem_state};
  return kind;
}

std::string aem_value(std::string text) {
  std::replace_if(
      text.begin(), text.end(), [](char c) { return c < ' ' || c > '~'; }, '?');
  return text;
}

}  // namespace attitude::detail
