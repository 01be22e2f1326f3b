#include "attitude/io/verify.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "archive/store/audit.hpp"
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
    // A hidden file, such as the ._NAME that macOS leaves beside NAME, is no product.
    if (entry.path().extension() == ".fits" && !entry.path().filename().native().starts_with('.'))
      found.push_back(entry.path());
  }
  if (found.empty() && !fs::is_directory(archive.inputs()))
    throw InputError(fmt::format("{}: there is no product in it", path.string()));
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
      const auto [audit, uses_copies] = archive_around(product, sections);
      for (auto& [name, input] : sections) {
        if (name.starts_with("kernel ") && (audit == nullptr || !uses_copies)) {
          const fs::path kernel = find_input(input["path"], product);
          if (const std::string state = files_.state_of(kernel, input["xxh3_128"]); state != "same")
            problems.push_back(
                fmt::format("{}: its kernel {} is {}", product.string(), kernel.string(), state));
        }
        if (!name.starts_with("input ")) continue;
        const std::string& hash = input["xxh3_128"];
        fs::path path = find_input(input["path"], product);
        if (audit != nullptr)
          path = uses_copies ? audit->copy_of(hash) : audit->original_of(hash, path);
        const std::string state = files_.state_of(path, hash);
        inputs.push_back({{"path", path.string()}, {"xxh3_128", hash}, {"state", state}});
        if (state != "same")
          problems.push_back(
              fmt::format("{}: its input {} is {}", product.string(), path.string(), state));
        const std::string fault =
            audit != nullptr && !uses_copies ? audit->fault_of_copy(hash, input["path"]) : "";
        if (!fault.empty()) problems.push_back(fmt::format("{}: {}", product.string(), fault));
      }
    } catch (const InputError& error) {
      problems.emplace_back(error.what());
    }
    return {{"path", product.string()},
            {"ok", problems.empty()},
            {"problems", problems},
            {"inputs", inputs}};
  }

  ArchiveAudit& audit_of(const ArchiveFolder& archive) {
    return audits_.try_emplace(archive.root, archive, files_).first->second;
  }

 private:
  // The archive that holds the product, or null, and whether its copies stand for the inputs. They
  // always do for a version that is out of use, since a corrected input is the usual reason for
  // that. For the version in use, `sections` become those of the inputs that last confirmed it.
  std::pair<ArchiveAudit*, bool> archive_around(const fs::path& product, Sections& sections) {
    if (!sections.contains("archive")) return {};
    const Record record = Record::from_sections(sections);
    const auto archive = ArchiveFolder::around(product, record.id);
    if (!archive) return {};
    std::error_code ignored;
    if (!fs::equivalent(archive->current(record.id), product, ignored))
      return {&audit_of(*archive), true};
    if (const fs::path later = archive->confirmation(record.id, record.version);
        fs::exists(later)) {
      sections = sections_from_text(read_text(later));
    }
    return {&audit_of(*archive), kept_inputs_};
  }

  bool kept_inputs_;
  HashedFiles files_;
  std::map<fs::path, ArchiveAudit> audits_;
};

class Verify : public Command {
 public:
  Task task() const override { return Task::operate; }
  Help help() const override {
    return {"verify",
            "Check products' checksums and inputs, and an archive's ledger and copies",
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
    std::vector<std::string> general;
    for (const fs::path& path : paths_) {
      for (const fs::path& product : products_at(path)) {
        products.push_back(verifier.verify(product));
        const std::vector<std::string> problems = products.back()["problems"];
        failed += problems.empty() ? 0 : 1;
        for (const std::string& problem : problems) text += summary_line("problem", problem);
      }
      if (!fs::is_directory(ArchiveFolder{path}.products())) continue;
      for (const std::string& problem : verifier.audit_of({fs::canonical(path)}).problems()) {
        general.push_back(problem);
        text += summary_line("problem", problem);
      }
    }
    const bool is_sound = failed == 0 && general.empty();
    text += summary_line("verified",
                         fmt::format("{} of {}", products.size() - failed, products.size()));
    json ? print_json({{"ok", is_sound}, {"products", products}, {"problems", general}})
         : print_summary(text);
    return is_sound ? Exit::done : Exit::needs_attention;
  }

 private:
  std::vector<fs::path> paths_;
  bool kept_inputs_ = false;
};

}  // namespace

std::unique_ptr<Command> verify_command() { return std::make_unique<Verify>(); }

}  // namespace attitude::pipeline
