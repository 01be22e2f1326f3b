#include "attitude/io/verify.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "archive/store/folder.hpp"
#include "archive/store/record.hpp"
#include "attitude/core/error.hpp"
#include "attitude/io/product.hpp"
#include "cli/command.hpp"
#include "cli/summary.hpp"

namespace attitude::pipeline {
namespace {

// In an archive, its products; in any other folder, the FITS files in and below it.
std::vector<fs::path> products_at(const fs::path& path) {
  if (!fs::exists(path))
    throw InputError(fmt::format("{}: there is no such file or folder", path.string()));
  if (!fs::is_directory(path)) return {path};
  const ArchiveFolder archive{path};
  std::vector<fs::path> found;
  for (const auto& entry : fs::recursive_directory_iterator(
           fs::is_directory(archive.products()) ? archive.products() : path)) {
    if (entry.path().extension() == ".fits") found.push_back(entry.path());
  }
  if (found.empty()) throw InputError(fmt::format("{}: there is no product in it", path.string()));
  std::sort(found.begin(), found.end());
  return found;
}

// A relative path is tried from here, and then from beside the product.
fs::path find_input(const fs::path& path, const fs::path& product) {
  std::error_code ignored;
  const fs::path beside = product.parent_path() / path;
  return !fs::exists(path, ignored) && fs::exists(beside, ignored) ? beside : path;
}

class Verifier {
 public:
  explicit Verifier(bool kept_inputs) : kept_inputs_(kept_inputs) {}

  Json verify(const fs::path& product) {
    std::vector<std::string> problems;
    Json inputs = Json::array();
    try {
      problems = verify_checksums(product);
      Sections sections = read_provenance(product);
      const auto copies = archive_of_copies(product, sections);
      for (auto& [name, input] : sections) {
        if (!name.starts_with("input ")) continue;
        const std::string& hash = input["xxh3_128"];
        const fs::path path = copies ? copies->kept_input(hash).value_or(copies->inputs() / hash)
                                     : find_input(input["path"], product);
        const std::string state = state_of(path, hash);
        inputs.push_back({{"path", path.string()}, {"xxh3_128", hash}, {"state", state}});
        if (state == "same") continue;
        problems.push_back(
            fmt::format("{}: its input {} is {}", product.string(), path.string(), state));
      }
    } catch (const InputError& error) {
      problems.emplace_back(error.what());
    }
    return {{"path", product.string()},
            {"ok", problems.empty()},
            {"problems", problems},
            {"inputs", inputs}};
  }

 private:
  // The archive whose copies stand for the inputs, if they do. They always do for a version that
  // is out of use, since a corrected input is the usual reason for that. For the version in use,
  // `sections` become those of the inputs that last confirmed it.
  std::optional<ArchiveFolder> archive_of_copies(const fs::path& product,
                                                 Sections& sections) const {
    if (!sections.contains("archive")) return {};
    const Record record = Record::from_sections(sections);
    auto archive = ArchiveFolder::around(product, record.id);
    std::error_code ignored;
    if (!archive || !fs::equivalent(archive->current(record.id), product, ignored)) return archive;
    if (const fs::path later = archive->confirmation(record.id, record.version);
        fs::exists(later)) {
      sections = sections_from_text(read_text(later));
    }
    return kept_inputs_ ? archive : std::nullopt;
  }

  std::string state_of(const fs::path& path, const std::string& hash) {
    std::error_code ignored;
    if (!fs::is_regular_file(path, ignored)) return "missing";
    if (!hashes_.contains(path)) hashes_.emplace(path, hash_file(path));
    return hashes_.at(path) == hash ? "same" : "changed";
  }

  bool kept_inputs_;
  std::map<fs::path, std::string> hashes_;
};

class Verify : public Command {
 public:
  Help help() const override {
    return {"verify",
            "Check products' checksums, and that their inputs are the same",
            {"verify pointing.fits", "verify archive --kept-inputs"}};
  }

  std::vector<Option> options() override {
    using Text = const std::string&;
    return {
        {"PATH", "FILE|FOLDER", "Products, archives, or folders of products",
         [this](Text text) { paths_.emplace_back(text); }, Option::Count::at_least_one},
        {"--kept-inputs", "", "Check an archive's copies of the inputs, not the delivered files",
         [this](Text) { kept_inputs_ = true; }, Option::Count::none}};
  }

  Exit run(bool json) override {
    Verifier verifier(kept_inputs_);
    Json products = Json::array();
    std::string text;
    std::size_t failed = 0;
    for (const fs::path& path : paths_) {
      for (const fs::path& product : products_at(path)) {
        products.push_back(verifier.verify(product));
        const std::vector<std::string> problems = products.back()["problems"];
        failed += problems.empty() ? 0 : 1;
        for (const std::string& problem : problems) text += summary_line("problem", problem);
      }
    }
    text += summary_line("verified",
                         fmt::format("{} of {}", products.size() - failed, products.size()));
    json ? print_json({{"ok", failed == 0}, {"products", products}}) : print(text);
    return failed == 0 ? Exit::done : Exit::needs_attention;
  }

 private:
  std::vector<fs::path> paths_;
  bool kept_inputs_ = false;
};

}  // namespace

std::unique_ptr<Command> verify_command() { return std::make_unique<Verify>(); }

}  // namespace attitude::pipeline
