#include "archive/execute/report_index.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "archive/execute/run_report.hpp"
#include "base/wording.hpp"
#include "report/html.hpp"

namespace attitude::pipeline {
namespace {

struct IndexRow {
  Verdict level = Verdict::good;
  Html markup;
};

IndexRow index_row(const Archive& archive, const PlannedProduct& product,
                   const std::vector<std::string>& pages) {
  const std::string& id = product.next.id;
  Quality quality = archive.quality_of(product);
  if (product.state != ProductState::current) {
    // A day without telemetry, or a setting that has changed, is only a remark.
    const bool is_fault = product.state == ProductState::failed ||
                          (product.state == ProductState::missing && product.due);
    auto& reasons = is_fault ? quality.attention : quality.remarks;
    reasons.insert(reasons.begin(), fmt::format("It is {}: {}", to_string(product.state),
                                                reasons_text(product.reasons)));
  }
  const Verdict level = quality.verdict();
  const std::string page = ArchiveFolder::report_name(id, product.version);
  const bool has_page = std::ranges::binary_search(pages, page);
  return {level, table_row({has_page ? link_to(page, id) : Html(id), headline_of(level),
                            product.version > 0 ? std::to_string(product.version) : "",
                            quality.measures.contains("coverage")
                                ? fmt::format("{:.1f}%", 100.0 * quality.measures.at("coverage"))
                                : "",
                            list_of(reasons_of(quality))},
                           to_string(level))};
}

}  // namespace

void write_report_index(const Archive& archive) {
  const ArchiveFolder& folder = archive.config.folder;
  const std::vector<std::string> pages = names_in(folder.reports());
  std::vector<IndexRow> rows;
  for (auto product = archive.plan.rbegin(); product != archive.plan.rend(); ++product)
    rows.push_back(index_row(archive, *product, pages));
  std::ranges::stable_sort(rows, {}, &IndexRow::level);
  Html table;
  for (const IndexRow& row : rows) table += row.markup;

  const auto count = [&rows](Verdict level) {
    return std::ranges::count(rows, level, &IndexRow::level);
  };
  std::vector<std::string> reasons = {
      fmt::format("{}: {} for attention, {} with remarks, {} good", counted(rows.size(), "product"),
                  count(Verdict::attention), count(Verdict::remarks), count(Verdict::good))};
  reasons.insert(reasons.end(), archive.intake.problems.begin(), archive.intake.problems.end());
  for (const BadFile& bad : archive.intake.bad_files) reasons.push_back("Not used: " + bad.reason);
  const Verdict worst = rows.empty() ? Verdict::good : rows[0].level;
  // Any reason after the first, which is the count, is a problem or a bad file.
  const Verdict level = reasons.size() > 1 ? Verdict::attention : worst;

  const std::string title = folder.root.filename().string();
  const std::string page = html_document(
      fmt::format("{}: {}", title, headline_of(level)),
      element("header", element("h1", title)) + verdict_block(level, list_of(reasons)) +
          table_of({"Product", "Verdict", "Version", "Coverage", "Why"}, table, "index"));
  const fs::path path = folder.reports() / "index.html";
  if (!fs::exists(path) || read_text(path) != page) folder.write(path, page);
}

}  // namespace attitude::pipeline
