// One setting with its typed value, and what the schema is built from.
#pragma once

#include <algorithm>
#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <set>
#include <string>
#include <type_traits>
#include <vector>

#include "attitude/io/profile.hpp"

namespace attitude::detail {

/// What a setting is for, as a set of these bits. A format names the roles that it takes.
using Roles = unsigned;

namespace role {

inline constexpr Roles identity = 1U << 0U;    ///< Describes the profile itself, and has no flag.
inline constexpr Roles table = 1U << 1U;       ///< Finds and reads the columns of a table.
inline constexpr Roles numbers = 1U << 2U;     ///< Says what bare times and quaternions mean.
inline constexpr Roles clock = 1U << 3U;       ///< Ties seconds to dates.
inline constexpr Roles instrument = 1U << 4U;  ///< Defines RA, Dec and roll.
inline constexpr Roles treatment = 1U << 5U;   ///< Cleans or corrects the merged samples.
inline constexpr Roles events = 1U << 6U;      ///< Describes the mission's event tables.
inline constexpr Roles names = 1U << 7U;       ///< Names the spacecraft and its frame.
inline constexpr Roles spice = 1U << 8U;       ///< Chooses and samples a frame of SPICE kernels.
inline constexpr Roles orbit = 1U << 9U;       ///< Finds and reads the positions in a table.

/// A reader applies these. The others are applied after reading, and so hold for every format.
inline constexpr Roles reading = table | numbers | clock | spice;

}  // namespace role

/// Where a value came from. Each outranks those before it.
enum class Origin { by_default, profile, header, user };

/// What became of the settings while one input was read. A setting of the user's that was not
/// applied is reported, so a reader cannot ignore one by forgetting it.
struct SettingUse {
  std::set<std::string_view> applied;
  std::map<std::string_view, std::string> declined;  ///< With the reason.
};
using UsedSettings = std::shared_ptr<SettingUse>;

/// A setting's value. Reading it counts as applying it, except through peek() and the test for
/// presence, which are for deciding whether it applies.
template <class T>
class Setting {
 public:
  Setting(std::string_view key, std::optional<T> value, Origin origin, UsedSettings used = {})
      : key_(key), value_(std::move(value)), origin_(origin), used_(std::move(used)) {}

  std::string_view key() const { return key_; }
  Origin origin() const { return origin_; }
  /// Whether the user named it outright, even if only to remove it with "none".
  bool is_forced() const { return origin_ == Origin::user; }
  explicit operator bool() const { return value_.has_value(); }
  /// Without a value, an empty one.
  T peek() const { return value_.value_or(T()); }

  const std::optional<T>& get() const {
    if (used_) used_->applied.insert(key_);
    return value_;
  }
  /// Has it reported with this reason, whoever stated it.
  void decline(std::string reason) const {
    if (used_) used_->declined[key_] = std::move(reason);
  }
  const T& operator*() const { return get().value(); }
  T value_or(const T& otherwise) const { return get().value_or(otherwise); }

  /// With what a header states put in its rank: below the user's word, and above the profile's.
  /// `read` gives an optional value. It is not called if the user outranks it, so that a flag can
  /// stand in for a keyword that is malformed.
  template <class Read>
  Setting or_header(Read read) const {
    if (is_forced()) return *this;
    std::optional<T> stated = read();
    return stated ? Setting(key_, std::move(stated), Origin::header) : *this;
  }

 private:
  std::string_view key_;
  std::optional<T> value_;
  Origin origin_;
  UsedSettings used_;
};

/// A row of the schema without its type.
struct SettingRow {
  SettingInfo info;
  Roles role = 0;
  /// Whether two texts give the same value. Throws UsageError if either gives none.
  std::function<bool(std::string_view, std::string_view)> is_same;

  /// A list's placeholder in the help, such as "COLUMN,...", has a comma.
  bool is_list() const { return info.value.find(',') != std::string_view::npos; }
};

/// Gives each row of the schema its value, from the texts of a profile.
struct SettingSource {
  Profile profile;     ///< With the overrides.
  Settings overrides;  ///< What the user said outright.
  UsedSettings used;
  std::vector<SettingRow>* rows = nullptr;  ///< If it is set, each row describes itself here too.

  template <class Parse, class T = std::invoke_result_t<Parse, std::string_view>>
  Setting<T> row(Roles role, Parse parse, SettingInfo info) const {
    info.has_flag = role != role::identity;
    if (rows != nullptr) {
      rows->push_back({info, role, [parse](std::string_view a, std::string_view b) {
                         return same_value(parse(a), parse(b)) || a == b;
                       }});
    }
    const std::string key(info.key);
    const auto text = profile.get(key);
    const std::string_view in_force = text ? *text : info.default_value;
    std::optional<T> value;
    if (!in_force.empty()) value = parse(in_force);
    if (overrides.contains(key)) return {info.key, std::move(value), Origin::user, used};
    return {info.key, std::move(value), text ? Origin::profile : Origin::by_default, used};
  }

 private:
  // A value that has no comparison is the same only if its text is.
  template <class T>
  static bool same_value(const T& a, const T& b) {
    if constexpr (std::equality_comparable<T>) return a == b;
    return false;
  }
  template <class T>
  static bool same_value(const std::vector<T>& a, const std::vector<T>& b) {
    return std::ranges::equal(a, b, [](const T& x, const T& y) { return same_value(x, y); });
  }
  static bool same_value(const CalendarTime& a, const CalendarTime& b) {
    return a.mjd == b.mjd && a.seconds == b.seconds;
  }
  static bool same_value(const Rotation& a, const Rotation& b) {
    return a.as_matrix() == b.as_matrix();
  }
};

}  // namespace attitude::detail
