// The signatures are those of each format's specification, from memory.
#include "io/table/foreign_formats.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cstddef>
#include <string>
#include <string_view>

#include "attitude/core/error.hpp"

namespace attitude::detail {
namespace {

using namespace std::string_view_literals;

enum class WayIn { unpack, python, save_as_csv, save_as_utf8 };

struct ForeignFormat {
  std::string_view signature;
  std::string_view description;
  WayIn way;
  std::string_view tool;  // What unpacks it, or reads it in Python.
  std::size_t offset = 0;
};

constexpr std::string_view hdf5_signature = "\x89HDF\r\n\x1a\n";
constexpr std::string_view zip_signature = "PK\x03\x04";

constexpr auto foreign_formats = std::to_array<ForeignFormat>({
    {"1AY&SY", "compressed with bzip2", WayIn::unpack, "bunzip2", 4},
    {"\xFD\x37zXZ", "compressed with xz", WayIn::unpack, "unxz"},
    {"\x5D\0\0"sv, "compressed with lzma", WayIn::unpack, "unlzma"},
    {"\x28\xB5\x2F\xFD", "compressed with zstd", WayIn::unpack, "unzstd"},
    {"\x04\x22\x4D\x18", "compressed with lz4", WayIn::unpack, "unlz4"},
    {"LZIP\x01", "compressed with lzip", WayIn::unpack, "lzip -d"},
    {"\x1F\x9D", "compressed with Unix compress (.Z)", WayIn::unpack, "uncompress"},
    {"\x1F\x8B", "gzipped twice", WayIn::unpack, "gunzip"},
    {zip_signature, "a zip archive", WayIn::unpack, "unzip"},
    {"7z\xBC\xAF\x27\x1C", "a 7z archive", WayIn::unpack, "7z x"},
    {"Rar!\x1A\x07", "a RAR archive", WayIn::unpack, "unrar x"},
    {"ustar", "a tar archive", WayIn::unpack, "tar xf", 257},
    {"MATLAB ", "a MATLAB file", WayIn::python, "scipy.io or h5py"},
    {hdf5_signature, "HDF5 or netCDF-4", WayIn::python, "h5py or netCDF4"},
    {hdf5_signature, "HDF5", WayIn::python, "h5py", 512},
    {hdf5_signature, "HDF5", WayIn::python, "h5py", 1024},
    {hdf5_signature, "HDF5", WayIn::python, "h5py", 2048},
    {"\x0E\x03\x13\x01", "HDF4", WayIn::python, "pyhdf"},
    {"CDF\x01", "netCDF", WayIn::python, "netCDF4"},
    {"CDF\x02", "netCDF", WayIn::python, "netCDF4"},
    {"CDF\x05", "netCDF", WayIn::python, "netCDF4"},
    {"\xCD\xF3\0\x01"sv, "NASA's CDF", WayIn::python, "cdflib"},
    {"\xCD\xF2\x60\x02", "NASA's CDF", WayIn::python, "cdflib"},
    {"\0\0\xFF\xFF"sv, "NASA's CDF", WayIn::python, "cdflib"},
    {"PAR1", "Parquet", WayIn::python, "pyarrow or pandas"},
    {"ARROW1", "Arrow (Feather)", WayIn::python, "pyarrow"},
    {"\x93NUMPY", "a NumPy array", WayIn::python, "numpy.load"},
    {"SQLite format 3", "an SQLite database", WayIn::python, "sqlite3"},
    {"#ASDF ", "ASDF", WayIn::python, "asdf"},
    {"\xD0\xCF\x11\xE0", "an Excel workbook (.xls) or another Office file", WayIn::save_as_csv, ""},
    {"\xFF\xFE\0\0"sv, "UTF-32 text", WayIn::save_as_utf8, ""},
    {"\0\0\xFE\xFF"sv, "UTF-32 text", WayIn::save_as_utf8, ""},
});

[[noreturn]] void refuse_as(const File& file, std::string_view description, WayIn way,
                            std::string_view tool = "") {
  constexpr std::string_view track = "give the times and quaternions to libattitude.Track";
  std::string cure = "Save it as UTF-8";
  if (way == WayIn::unpack) {
    cure = fmt::format("Only gzip is read directly, so unpack it first, as with {}", tool);
  } else if (way == WayIn::python) {
    cure = fmt::format("Read it in Python with {}, and {}; or save it as FITS or CSV", tool, track);
  } else if (way == WayIn::save_as_csv) {
    cure = fmt::format("Save the sheet as CSV; or read it in Python, and {}", track);
  }
  throw InputError(
      fmt::format("{}: this is {}, which is not read.\n{}.", file.name(), description, cure));
}

}  // namespace

void refuse_foreign_format(const File& file) {
  const std::string start = file.read_some(0, 4096);
  const auto holds = [&start](std::string_view text) {
    return start.find(text) != std::string::npos;
  };
  if (start.starts_with("<") && holds("<VOTABLE"))
    refuse_as(file, "a VOTable", WayIn::python, "astropy.table");
  // A text table may start with a signature's letters, as with a column named PAR1.
  const auto is_control = [](unsigned char c) { return c < '\t' || (c > '\r' && c < '\x1a'); };
  if (std::ranges::none_of(start, is_control) && !start.starts_with("BZh") &&
      !start.starts_with("\x1f"))
    return;
  // Workbooks are zip archives, and the names of their first members give them away.
  if (start.starts_with(zip_signature)) {
    if (holds("[Content_Types].xml") || holds("xl/") || holds("docProps/"))
      refuse_as(file, "an Excel workbook (.xlsx) or another Office file", WayIn::save_as_csv);
    if (holds("opendocument.spreadsheet"))
      refuse_as(file, "an OpenDocument spreadsheet (.ods)", WayIn::save_as_csv);
    if (holds(".npy")) refuse_as(file, "a NumPy archive (.npz)", WayIn::python, "numpy.load");
  }
  for (const ForeignFormat& format : foreign_formats) {
    if (format.offset < start.size() &&
        std::string_view(start).substr(format.offset).starts_with(format.signature))
      refuse_as(file, format.description, format.way, format.tool);
  }
}

}  // namespace attitude::detail
