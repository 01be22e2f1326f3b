#include "archive/execute/report_index.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "archive/execute/run_report.hpp"

namespace attitude::pipeline {
namespace {

IndexEntry index_entry(const Archive& archive, const PlannedProduct& product,
                       const std::vector<std::string>& pages) {
  const std::string page = ArchiveFolder::report_name(product.next.id, product.version);
  IndexEntry entry{product.next.id, product.version,
                   std::ranges::binary_search(pages, page) ? page : "",
                   archive.quality_of(product)};
  if (product.state == ProductState::current) return entry;
  // A setting that has changed is only a remark, and so is a day without telemetry unless the
  // configuration asks for coverage.
  Quality& quality = entry.quality;
  const bool is_fault =
      product.state == ProductState::failed ||
      (product.state == ProductState::missing && (product.due || !quality.attention.empty()));
  std::string text =
      fmt::format("It is {}: {}", to_string(product.state), reasons_text(product.reasons));
  if (!product.overdue.empty()) {
    text += fmt::format(". It is overdue, as {}", product.overdue);
    quality.attention.clear();
  }
  auto& reasons = is_fault ? quality.attention : quality.remarks;
  reasons.insert(reasons.begin(), text);
  return entry;
}

}  // namespace

void write_report_index(const Archive& archive, const LastRun& run) {
  const ArchiveFolder& folder = archive.config.folder;
  const Findings& findings = archive.findings;
  IndexSubject subject{folder.root.filename(), run, findings.problems};
  for (const auto* list : {&findings.damage, &findings.absent_copies})
    subject.problems.insert(subject.problems.end(), list->begin(), list->end());
  for (const BadFile& bad : archive.intake.bad_files)
    subject.problems.push_back("Not used: " + bad.reason);
  const std::vector<std::string> pages = names_in(folder.reports());
  subject.entries.reserve(archive.plan.size());
  for (auto product = archive.plan.rbegin(); product != archive.plan.rend(); ++product)
    subject.entries.push_back(index_entry(archive, *product, pages));
  folder.write(folder.report_index(), index_page(subject));
}

void note_run_in_index(const ArchiveFolder& folder, const LastRun& run) {
  const fs::path path = folder.report_index();
  folder.write(path, index_page_without_list(folder.root.filename().string(), run,
                                             fs::exists(path) ? read_text(path) : ""));
}

}  // namespace attitude::pipeline
