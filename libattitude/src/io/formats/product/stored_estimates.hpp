// The columns COVARIANCE and GYRO_BIAS of a product, read back.
#pragma once

#include <memory>
#include <vector>

#include "attitude/estimate/estimates.hpp"
#include "attitude/io/profile.hpp"
#include "attitude/series/telemetry.hpp"
#include "io/table/table.hpp"

namespace attitude::detail {

bool has_estimates(const Table& table);

/// `rows` are all those of the table, with its GTIs, and `sensors` the product's record of them.
std::shared_ptr<const Estimates> read_estimates(const Table& table, const Telemetry& rows,
                                                const std::vector<Settings>& sensors);

}  // namespace attitude::detail
