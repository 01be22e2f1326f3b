// The attitude from the SPICE kernels of data/spice, which are built into the program.
#include <fmt/format.h>

#include <cerrno>
#include <charconv>
#include <cstdlib>
#include <fstream>
#include <map>
#include <system_error>

#include "attitude/core/error.hpp"
#include "attitude/io/load.hpp"
#include "validation/operation.hpp"

namespace attitude::pipeline {
namespace {

// The usual sampling tolerance, and as much again for the rounding of the times.
constexpr double kernel_limit_arcsec = 0.002;

// Kernels are read from files, so they are put into a temporary folder for as long as this lives.
class KernelFolder {
 public:
  KernelFolder() {
    std::error_code ignored;  // Without a folder for temporary files, the working folder serves.
    std::string name = std::filesystem::temp_directory_path(ignored) / "attitude-validate-XXXXXX";
    if (mkdtemp(name.data()) == nullptr) {
      throw OutputError(
          fmt::format("{}: {}. The SPICE cases need a temporary folder; name one in TMPDIR.", name,
                      std::generic_category().message(errno)));
    }
    path_ = name;
  }
  KernelFolder(const KernelFolder&) = delete;
  KernelFolder& operator=(const KernelFolder&) = delete;
  ~KernelFolder() {
    std::error_code ignored;
    std::filesystem::remove_all(path_, ignored);
  }

  Track track_of(const std::string& body) const {
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Woverlength-strings"
    const std::initializer_list<std::pair<const char*, std::string_view>> files = {
#include "spice_kernels.inc"
    };
#pragma GCC diagnostic pop
    for (const auto& [name, digits] : files) write(name, digits);
    return load(Input(path_ / "set.tm"), {.settings = {{"body", body}}, .threads = 1}).track;
  }

 private:
  void write(const char* name, std::string_view digits) const {
    std::string bytes(digits.size() / 2, '\0');
    for (std::size_t i = 0; i < bytes.size(); ++i) {
      unsigned char byte = 0;
      std::from_chars(digits.data() + 2 * i, digits.data() + 2 * i + 2, byte, 16);
      bytes[i] = static_cast<char>(byte);
    }
    std::ofstream out(path_ / name, std::ios::binary);
    if (!(out << bytes << std::flush)) {
      throw OutputError(fmt::format("{}: cannot be written; name another folder in TMPDIR",
                                    (path_ / name).string()));
    }
  }

  std::filesystem::path path_;
};

// The text is the frame's name, and the input is ET. A time in a gap is refused.
Reals attitude_from_kernels(Arguments& in) {
  static std::map<std::string, Track> tracks;
  if (!tracks.contains(in.text())) tracks.emplace(in.text(), KernelFolder().track_of(in.text()));
  const Attitude found = tracks.at(in.text()).at(in.number());
  if (!found.sky_from_body) throw UsageError("there is no attitude at this time");
  return reals(*found.sky_from_body);
}

}  // namespace

std::vector<Operation> spice_operations() {
  const auto named = [](std::string_view name) {
    return Operation{name, Measure::rotation, attitude_from_kernels, kernel_limit_arcsec};
  };
  return {named("CK type 1"), named("CK type 2"), named("CK type 3"),
          named("CK type 5"), named("CK type 6"), named("SPICE frames")};
}

}  // namespace attitude::pipeline
