#include "io/formats/spice/clock_kernels.hpp"

#include "io/formats/spice/kernel_set.hpp"

namespace attitude::detail {

std::shared_ptr<const SpacecraftClock> clock_for_ck(const Dataset& dataset, int ck_id) {
  std::vector<std::filesystem::path> paths;
  paths.reserve(dataset.kernels.size());
  for (const KernelFile& file : dataset.kernels) paths.push_back(file.path);
  const KernelSet kernels(paths);
  return kernels.clock(kernels.clock_id_of(ck_id));
}

std::vector<KernelFile> files_of_kernel(const std::filesystem::path& path) {
  return KernelSet({path}).files;
}

}  // namespace attitude::detail
