// The container of a binary C-kernel: NAIF's double precision array file, as its "DAF Required
// Reading" has it (from memory, and checked against CSPICE N0067).
#pragma once

#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "io/bytes/file.hpp"

namespace attitude::detail {

/// The summary of one segment.
struct CkSegment {
  double first_tick = 0.0;
  double last_tick = 0.0;
  int instrument = 0;
  int base_frame = 0;
  int type = 0;
  bool has_rates = false;
  std::string place;  ///< The file, and the segment's number in it.

  std::shared_ptr<const File> file;
  bool is_swapped = false;  ///< The file's byte order is not this machine's.
  std::size_t first_word = 0;
  std::size_t words = 0;

  std::vector<double> read() const;
};

/// Whether a file with this start is binary or a transfer file of SPICE's, of whatever kind.
bool looks_like_daf(std::string_view start);
/// Whether it says that it is a CK, or is too old to say what it is.
bool may_be_ck(std::string_view start);

/// In the order of the file. Throws InputError for damage, another kind of kernel, or a transfer
/// file.
std::vector<CkSegment> read_ck_summaries(const std::shared_ptr<const File>& file);

}  // namespace attitude::detail
