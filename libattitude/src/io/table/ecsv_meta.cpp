// What an ECSV header says beyond its columns' names and units. Astropy describes its own classes
// of column under the key __serialized_columns__.
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "core/text.hpp"
#include "io/table/ecsv.hpp"

namespace attitude::detail {
namespace {

// A format of astropy's Time that is a number. The epochs are those of astropy.time.formats.
struct NumericTimeFormat {
  std::string_view name;
  std::string_view mjdref;
  std::string_view unit;
  std::string_view scale;  // Empty if the numbers are on the column's own scale.
};

constexpr std::array<NumericTimeFormat, 7> numeric_time_formats = {{
    {"mjd", "0", "d", ""},
    {"jd", "-2400000.5", "d", ""},
    {"unix", "40587", "s", "UTC"},
    {"unix_tai", "40587", "s", "TAI"},
    {"gps", "44244", "s", "GPS"},
    {"galexsec", "44244", "s", "UTC"},
    {"cxcsec", "50814", "s", "TT"},
}};

// The keyword that a key of `meta` stands for.
std::string keyword_for(const std::string& key, const std::string& value) {
  std::string name = to_upper(key);
  std::string bare = name;
  std::erase_if(bare, [](char c) { return c == '_' || c == '-' || c == ' '; });
  if (bare == "TIMESCALE" || bare == "TIMESYSTEM") return "TIMESYS";
  if (bare == "TELESCOPE") return "TELESCOP";
  if (bare == "INSTRUMENT") return "INSTRUME";
  if (bare == "MJDREF" || bare == "TIMEUNIT" || bare == "TIMEZERO") return bare;
  if (bare == "FRAME" || bare == "REFFRAME" || bare == "REFERENCEFRAME") {
    // The word may as well describe the body's axes, or count images.
    const std::vector<std::string> frames = split(
        "ICRS,ICRF,J2000,FK5,FK4,B1950,GALACTIC,ECLIPTIC,TEME,TOD,MOD,CIRS,ITRS,ITRF,ECEF,LVLH",
        ',');
    if (std::ranges::count(frames, to_upper(value)) > 0) return "RADESYS";
  }
  // To FITS, EPOCH is an old name for EQUINOX, which few who write it in small letters mean.
  return name == "EPOCH" && key != name ? key : name;
}

class EcsvMeta {
 public:
  EcsvMeta(const std::string& place, TextDialect& dialect) : place_(place), dialect_(dialect) {}

  void follow(const YamlNode& meta) {
    // Tables that came from IPAC or DAOPHOT files keep their keywords one level down.
    for (const auto& [key, node] : meta["keywords"].items)
      take_keyword(key, node->items.empty() ? *node : (*node)["value"]);
    for (const auto& [key, node] : meta.items) take_keyword(key, *node);
    for (const auto& [name, node] : meta["__serialized_columns__"].items) {
      const std::string& type = (*node)["__class__"].text;
      if (type.ends_with(".Time")) take_time(name, *node);
      if (type.ends_with(".TimeDelta")) take_time_delta(*node);
      if (type.ends_with(".SkyCoord")) take_frame(*node);
      take_masks(*node);
    }
    state_epoch();
    state_frame();
    if (const auto epoch = dialect_.keywords.find("epoch"); epoch != dialect_.keywords.end() &&
                                                            epochs_.empty() &&
                                                            !dialect_.keywords.contains("MJDREF")) {
      report(fmt::format("has the epoch {}, which may be that of the times or of the frame",
                         excerpt(epoch->second)),
             "Call it MJDREF, DATEREF or EQUINOX.");
    }
  }

 private:
  void report(std::string_view finding, std::string_view cure) {
    dialect_.diagnostics.push_back(
        {"header_not_followed", fmt::format("{}: the ECSV header {}, so that is not followed. {}",
                                            place_, finding, cure)});
  }

  // The column that holds a part of one of astropy's objects.
  std::optional<std::size_t> column_of(const YamlNode& part) const {
    const std::string& name = part["name"].text;
    const auto found = std::ranges::find_if(dialect_.columns, [&name](const Column& column) {
      return column.name == name || column.alias == name;
    });
    if (name.empty() || found == dialect_.columns.end()) return std::nullopt;
    return found - dialect_.columns.begin();
  }

  void take_keyword(const std::string& key, const YamlNode& node) {
    if (!node.text.empty()) {
      const bool is_switch = node.text == "true" || node.text == "false";
      dialect_.keywords[keyword_for(key, node.text)] =
          is_switch ? to_upper(node.text.substr(0, 1)) : node.text;
    } else if (const std::string name = keyword_for(key, "");
               !node.items.empty() && (name == "MJDREF" || name == "TIMEZERO" ||
                                       name == "DATEREF" || name == "EQUINOX" || name == "epoch")) {
      report(fmt::format("gives {} as an object", key), "Write it as a plain number or date.");
    }
  }

  void take_masks(const YamlNode& object) {
    for (const YamlNode* const node : {&object, &object["value"]}) {
      const auto data = column_of((*node)["data"]);
      const auto mask = column_of((*node)["mask"]);
      if (data && mask) dialect_.sources[*data].mask = *mask;
    }
  }

  // The column of an object's values, which may come with a mask.
  std::optional<std::size_t> values_of(const YamlNode& object) const {
    const auto plain = column_of(object["value"]);
    return plain ? plain : column_of(object["value"]["data"]);
  }

  void take_time(const std::string& name, const YamlNode& time) {
    std::string scale = to_upper(time["scale"].text);
    std::optional<std::size_t> index = values_of(time);
    const auto day = column_of(time["jd1"]);
    const auto fraction = column_of(time["jd2"]);
    if (day && fraction) {
      index = dialect_.columns.size();
      dialect_.columns.push_back({name, "date", "", 1, Column::Type::date});
      dialect_.sources.push_back({.cell = *day, .fraction = fraction});
    }
    if (!index) return;
    Column& column = dialect_.columns[*index];
    const std::string& format = time["format"].text;
    const auto* const known =
        std::ranges::find(numeric_time_formats, format, &NumericTimeFormat::name);
    if (format == "iso" || format == "isot" || format == "fits" || format == "yday") {
      column.format = "date";
      column.type = Column::Type::date;
    } else if (column.type != Column::Type::date && known == numeric_time_formats.end()) {
      column.unit = "astropy's " + format;
    } else if (column.type != Column::Type::date) {
      if (!known->scale.empty()) scale = known->scale;
      epochs_.emplace_back(*index, known);
    }
    dialect_.keywords[fmt::format("TCTYP{}", *index + 1)] = scale;
  }

  void take_time_delta(const YamlNode& delta) {
    const std::string& format = delta["format"].text;
    if (const auto index = values_of(delta))
      dialect_.columns[*index].unit = format == "sec" ? "s" : format == "jd" ? "d" : format;
  }

  // FITS has one epoch for a table, whereas each of astropy's columns has its own.
  void state_epoch() {
    if (epochs_.empty()) return;
    for (const char* const key : {"MJDREF", "MJDREFI", "MJDREFF", "JDREF", "JDREFI", "JDREFF",
                                  "DATEREF", "TIMEZERO", "TIMEZERI", "TIMEZERF", "TIMEOFFS"})
      dialect_.keywords.erase(key);
    const NumericTimeFormat& format = *epochs_[0].second;
    if (std::ranges::any_of(epochs_, [&](const auto& one) { return one.second != &format; })) {
      report("has Time columns that count from different epochs",
             "Write them in one format, or state the clock of the one that is used.");
      return;
    }
    for (const auto& one : epochs_) dialect_.columns[one.first].unit = format.unit;
    dialect_.keywords["MJDREF"] = format.mjdref;
    if (format.scale == "UTC") dialect_.keywords["UTCSECS"] = "calendar";
  }

  void take_frame(const YamlNode& position) {
    const std::string frame = to_upper(position["frame"].text);
    Keywords stated = {{frame == "GALACTIC" ? "COORDSYS" : "RADESYS",
                        frame == "FK4NOETERMS" ? "FK4-NO-E" : frame}};
    const YamlNode& equinox = position["equinox"];
    const auto day = parse_number(equinox["jd1"].text);
    if (day && frame.starts_with("FK")) {
      // The Besselian and Julian epochs of Lieske (1979; from memory).
      const double jd = *day + parse_number(equinox["jd2"].text).value_or(0.0);
      const double year = frame == "FK5" ? 2000.0 + (jd - 2451545.0) / 365.25
                                         : 1900.0 + (jd - 2415020.31352) / 365.242198781;
      stated["EQUINOX"] = fmt::format("{}", std::round(year * 1e6) / 1e6);
    }
    frames_.insert(stated);
  }

  void state_frame() {
    if (frames_.empty()) return;
    const Keywords& stated = *frames_.begin();
    const auto own = dialect_.keywords.find("RADESYS");
    const bool differs = own != dialect_.keywords.end() &&
                         to_upper(own->second) != stated.begin()->second &&
                         to_upper(own->second) != stated.rbegin()->second;
    if (frames_.size() > 1 || differs) {
      report("has a SkyCoord column in another frame than its others, or than its RADESYS",
             "Make sure that --frame names the frame of the columns that are used.");
      return;
    }
    for (const auto& [key, value] : stated) dialect_.keywords[key] = value;
  }

  const std::string& place_;
  TextDialect& dialect_;
  std::vector<std::pair<std::size_t, const NumericTimeFormat*>> epochs_;  // By column.
  std::set<Keywords> frames_;
};

}  // namespace

void follow_ecsv_meta(const YamlNode& meta, const std::string& place, TextDialect& dialect) {
  EcsvMeta(place, dialect).follow(meta);
}

}  // namespace attitude::detail
