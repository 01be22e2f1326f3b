#include "attitude/io/text_file.hpp"

#include "io/output_file.hpp"

namespace attitude {

void write_text_file(const std::filesystem::path& path, std::string_view text, bool overwrite) {
  detail::check_output_path(path, overwrite, {});
  detail::OutputFile output(path, overwrite);
  output.file().write(0, text);
  output.commit();
}

}  // namespace attitude
