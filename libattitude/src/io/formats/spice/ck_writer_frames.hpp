// The frames that a CK is written in.
#pragma once

#include <string>

#include "io/formats/format.hpp"
#include "io/formats/spice/text_kernel.hpp"

namespace attitude::detail {

struct CkBaseFrame {
  std::string name = "J2000";
  int id = 1;
  Rotation base_from_ours;
};

/// The frame of SPICE's that stands for the track's. A change of frame is reported, and a frame
/// that neither SPICE nor the `mission`'s kernels know is refused with ConventionError.
CkBaseFrame ck_base_frame(const ProductJob& job, const KernelPool& mission, ProductReport& report);

/// The name of the body's frame, in the letters and the length that SPICE allows.
std::string ck_body_name(const SourceFacts& facts);

}  // namespace attitude::detail
