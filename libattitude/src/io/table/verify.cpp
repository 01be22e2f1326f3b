#include "attitude/io/verify.hpp"

#include <fmt/format.h>

#include "attitude/core/error.hpp"
#include "io/bytes/hashes.hpp"
#include "io/table/data_hash.hpp"
#include "io/table/fits_bytes.hpp"
#include "io/table/fits_table.hpp"

namespace attitude {
namespace {

using detail::File;
using detail::FitsTable;

std::shared_ptr<const File> open_as_fits(const std::filesystem::path& path) {
  auto file = std::make_shared<const File>(detail::inflated(File::open(path)));
  if (!detail::is_fits(*file)) {
    throw InputError(fmt::format("{}: this is not FITS, which starts with SIMPLE", path.string()));
  }
  return file;
}

template <class Take>
void for_each_piece(const File& file, std::uint64_t start, std::uint64_t end, Take take) {
  // This size enters hash_product_data(), whose results are only compared within one run.
  constexpr std::uint64_t piece = 512 * detail::fits_block;
  for (std::uint64_t at = start; at < end; at += piece) {
    take(file.read_some(at, std::min(piece, end - at)));
  }
}

// A product's primary HDU has no data, so it ends with its header.
std::uint64_t end_of_primary(const File& file) {
  std::uint64_t at = 0;
  while (at < file.size() && file.read_some(at, 8) != "END     ") at += detail::fits_card;
  return detail::padded_to_block(at + detail::fits_card);
}

}  // namespace

std::string hash_file(const std::filesystem::path& path) {
  return detail::content_hash(File::open(path));
}

std::string detail::hash_product_data(const std::filesystem::path& product) {
  const auto file = open_as_fits(product);
  std::string hashes;
  for (const auto& table : detail::open_fits_tables(file)) {
    if (table->name == "PROVENANCE") continue;
    const auto& fits = dynamic_cast<const FitsTable&>(*table);
    hashes += table->name;
    for_each_piece(*file, fits.data_start, fits.data_end,
                   [&hashes](const std::string& bytes) { hashes += detail::hash_text(bytes); });
  }
  return detail::hash_text(hashes);
}

std::vector<std::string> verify_checksums(const std::filesystem::path& product) {
  const auto file = open_as_fits(product);
  std::vector<std::string> faults;
  std::uint64_t start = 0;
  const auto check = [&](std::uint64_t end, const std::string& place) {
    std::uint32_t sum = 0;
    for_each_piece(*file, start, end, [&sum](const std::string& bytes) {
      sum = detail::add_checksums(sum, detail::fits_checksum(bytes));
    });
    start = end;
    // An intact HDU, with its CHECKSUM card, sums to all ones.
    if (sum == ~std::uint32_t{0}) return;
    faults.push_back(
        fmt::format("{}: the checksum is wrong, so it has changed since it was written", place));
  };
  const detail::Tables tables = detail::open_fits_tables(file);
  check(end_of_primary(*file), fmt::format("{}[0]", product.string()));
  for (const auto& table : tables) {
    check(dynamic_cast<const FitsTable&>(*table).data_end, table->place);
  }
  if (start != file->size() || start % detail::fits_block != 0) {
    faults.push_back(fmt::format("{}: it does not end with its last table", product.string()));
  }
  return faults;
}

}  // namespace attitude
