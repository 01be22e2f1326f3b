// The columns that are added to an event table, and their values.
#pragma once

#include <mutex>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "attitude/io/event_file.hpp"
#include "io/formats/product_rows.hpp"
#include "io/formats/table/table_times.hpp"
#include "io/write/event_directions.hpp"

namespace attitude::detail {

class EventColumnSet {
 public:
  /// Those that a product could have too. A track that has an orbit gets the zenith angle unless
  /// other quantities are named.
  static std::vector<OutputColumn> of_pointing(const Track& track, const EventOptions& options);

  /// The dataset has any orbit that is needed. All the arguments must outlive this.
  EventColumnSet(const Dataset& dataset, const EventOptions& options, const QuantityInputs& inputs,
                 const Table& table, const TableTimes& times);

  /// What fill() needs from the table.
  std::vector<Field> fields() const;
  std::vector<FitsColumn> layout() const;
  /// What the names of the columns do not say, for HISTORY. It may be empty.
  std::string account() const;
  /// Several threads may call this at once.
  void fill(const Block& block, std::span<char> bytes, ProductReport& report,
            std::mutex& mutex) const;

 private:
  void put_target(std::span<const double> times, RowPacker& packer) const;
  void put_own_quantities(std::span<const double> times, std::span<const Eigen::Vector3d> on_sky,
                          RowPacker& packer) const;

  const Dataset& dataset_;
  const EventOptions& options_;
  const QuantityInputs& inputs_;
  const TableTimes& times_;
  EventDirections in_instrument_;
  std::optional<EventDirections> on_sky_;  // The table's own, if `own_` is computed from them.
  std::vector<OutputColumn> pointing_;
  std::vector<OutputColumn> own_;  // Those of `pointing_` that each event has for itself too.
};

}  // namespace attitude::detail
