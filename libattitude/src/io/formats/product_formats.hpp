// The writers of each output format.
#pragma once

#include "io/formats/product_rows.hpp"

namespace attitude::detail {

struct ProductJob {
  const Dataset& dataset;
  const ProductOptions& options;
  const RowTimes& rows;
  const std::vector<OutputColumn>& columns;
  const File& file;
};

void write_gti_table(FitsWriter& writer, std::span<const TimeSpan> spans, FitsHeader header);

void write_fits(const ProductJob& job, ProductReport& report);
void write_csv(const ProductJob& job, ProductReport& report);
void write_aem(const ProductJob& job, ProductReport& report);

}  // namespace attitude::detail
