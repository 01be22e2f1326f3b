#include "report/index_page.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "base/wording.hpp"
#include "report/html.hpp"

namespace attitude::pipeline {
namespace {

// With these an index of 10,000 products stays under 3 MB.
constexpr std::size_t most_problems_listed = 500;
constexpr std::size_t most_bytes_of_reasons = 1'000'000;

// The parts of an index that outlast a run which cannot list the products.
struct ProductListing {
  Html caption;
  Html problems;
  Html table;
};

std::string run_time_text(std::string_view iso) {
  if (iso.size() < 19) return "an unknown time";
  return fmt::format("{} {} UTC", iso.substr(0, 10), iso.substr(11, 8));
}

std::string index_time_text(const LastRun& run) {
  return run_time_text(run.finished.empty() ? run.started : run.finished);
}

bool run_has_failed(const LastRun& run) {
  const int code = run.exit_code.value_or(0);
  return code != 0 && code != 3;
}

Html last_run_item(const LastRun& run) {
  const std::string name = fmt::format("The last run (attitude {})", run.command);
  if (!run.exit_code) {
    return element("li", fmt::format("{} started at {} and has not ended. Either it is still at "
                                     "work, or it was killed.",
                                     name, run_time_text(run.started)));
  }
  const int code = *run.exit_code;
  if (run_has_failed(run)) {
    return element("li", element("b", fmt::format("{} failed at {}, with exit code {}{}{}", name,
                                                  index_time_text(run), code,
                                                  run.error.empty() ? "" : ": ", run.error)));
  }
  return element(
      "li", fmt::format("{} ended at {} with exit code {}: it found {} that needs "
                        "attention.",
                        name, index_time_text(run), code, code == 0 ? "nothing new" : "something"));
}

Html problem_list(const std::vector<std::string>& problems) {
  if (problems.empty()) return {};
  const std::size_t listed = std::min(problems.size(), most_problems_listed);
  Html items;
  for (std::size_t i = 0; i < listed; ++i) items += element("li", problems[i]);
  if (listed < problems.size()) {
    items += element(
        "li", fmt::format("These are the first {} of {} problems.", listed, problems.size()));
  }
  return element("ul", items, "problems");
}

// The worst come first, so that it is the oldest remarks that give way when there are too many.
Html product_table(const std::vector<IndexEntry>& entries) {
  Html rows;
  std::size_t bytes_of_reasons = 0;
  for (const Verdict level : {Verdict::attention, Verdict::remarks, Verdict::good}) {
    for (const IndexEntry& entry : entries) {
      const Quality& quality = entry.quality;
      if (quality.verdict() != level) continue;
      const std::vector<std::string> reasons = reasons_of(quality);
      const Html why = bytes_of_reasons < most_bytes_of_reasons || reasons.empty()
                           ? list_of(reasons)
                           : Html(counted(reasons.size(), "reason") + " left out");
      bytes_of_reasons += why.markup().size();
      const auto coverage = quality.measures.find("coverage");
      rows +=
          table_row({entry.page.empty() ? Html(entry.id) : link_to(entry.page, entry.id),
                     headline_of(level), entry.version > 0 ? std::to_string(entry.version) : "",
                     coverage == quality.measures.end() ? "" : share_text(coverage->second), why},
                    to_string(level));
    }
  }
  return table_of({"Product", "Verdict", "Version", "Coverage", "Why"}, rows, "index");
}

// Whether the inside of a tag is one that a listing has. None of these can run or fetch anything.
bool is_tag_of_listing(std::string_view tag) {
  constexpr std::array<std::string_view, 10> names = {"td", "tr",    "li",    "ul",    "a",
                                                      "th", "thead", "tbody", "table", "p"};
  if (tag.starts_with('/')) tag.remove_prefix(1);
  const std::string_view name = tag.substr(0, tag.find(' '));
  if (std::ranges::count(names, name) == 0) return false;
  tag.remove_prefix(name.size());
  if (tag.empty()) return true;
  const std::string_view opening = name == "a" ? " href=\"" : " class=\"";
  if (!tag.starts_with(opening)) return false;
  tag.remove_prefix(opening.size());
  return tag.ends_with('"') && tag.find_first_of("\"&:/\\") == tag.size() - 1;
}

// The markup from `opening` to `closing`, inclusive. The page comes from a file, so this is empty
// unless the markup is whole and holds only what a listing does.
Html kept_markup(std::string_view page, std::string_view opening, std::string_view closing) {
  const std::size_t start = page.find(opening);
  const std::size_t stop = page.find(closing, start);
  if (stop == std::string_view::npos) return {};
  const std::string_view markup = page.substr(start, stop + closing.size() - start);
  for (auto at = markup.find('<'); at != std::string_view::npos; at = markup.find('<', at + 1)) {
    if (!is_tag_of_listing(markup.substr(at + 1, markup.find('>', at) - at - 1))) return {};
  }
  return Html::trusted(markup);
}

// Version 0.1.0 gave no time, and listed its problems in the verdict, after the count of products.
void complete_undated_listing(std::string_view page, ProductListing& listing) {
  listing.caption = element(
      "p", "This list was made by an earlier version, which did not record when.", "listed");
  const std::string reasons = kept_markup(page, "<ul>", "</ul>").markup();
  const std::size_t second = reasons.find("<li>", reasons.find("</li>"));
  if (second != std::string::npos && page.find("<ul>") < page.find("<table"))
    listing.problems = Html::trusted("<ul class=\"problems\">" + reasons.substr(second));
}

ProductListing listing_in(std::string_view page) {
  ProductListing listing{kept_markup(page, "<p class=\"listed\">", "</p>"),
                         kept_markup(page, "<ul class=\"problems\">", "</ul>"),
                         kept_markup(page, "<table class=\"index\">", "</table>")};
  if (listing.table.markup().empty()) return {};
  if (listing.caption.markup().empty()) complete_undated_listing(page, listing);
  return listing;
}

std::string index_document(std::string_view title, const LastRun& run, Verdict level,
                           std::string_view headline, const Html& reasons, const Html& products) {
  return html_document(
      fmt::format("{}: {}", title, headline),
      element("header", element("h1", title) + element("p", "Made " + index_time_text(run))) +
          element("section", element("h2", headline) + reasons,
                  fmt::format("verdict {}", to_string(level))) +
          section_of("products", "Products", products) + scripts_of({"sorting"}));
}

}  // namespace

std::string index_page(const IndexSubject& subject) {
  const auto count = [&subject](Verdict level) {
    return std::ranges::count(subject.entries, level,
                              [](const IndexEntry& entry) { return entry.quality.verdict(); });
  };
  Verdict level = count(Verdict::remarks) > 0 ? Verdict::remarks : Verdict::good;
  if (count(Verdict::attention) > 0 || !subject.problems.empty() ||
      subject.run.exit_code.value_or(0) != 0)
    level = Verdict::attention;
  const std::string counts = fmt::format(
      "{}: {} for attention, {} with remarks, {} good", counted(subject.entries.size(), "product"),
      count(Verdict::attention), count(Verdict::remarks), count(Verdict::good));
  return index_document(
      subject.title, subject.run, level, headline_of(level),
      element("ul", last_run_item(subject.run) + element("li", counts)) +
          problem_list(subject.problems),
      element("p", fmt::format("This list was made at {}.", index_time_text(subject.run)),
              "listed") +
          product_table(subject.entries));
}

std::string index_page_without_list(std::string_view title, const LastRun& run,
                                    std::string_view earlier_page) {
  const ProductListing kept = listing_in(earlier_page);
  const bool list_needs_attention =
      !kept.problems.markup().empty() ||
      kept.table.markup().find("<tr class=\"attention\">") != std::string::npos;
  const Verdict level =
      run.exit_code || list_needs_attention ? Verdict::attention : Verdict::remarks;
  std::string_view headline = headline_of(level);
  if (!run.exit_code) {
    headline = list_needs_attention ? "A run has not ended, and the earlier list needs attention"
                                    : "A run has not ended";
  }
  const bool has_list = !kept.table.markup().empty();
  const Html reasons =
      last_run_item(run) +
      element("li", has_list ? "The list below is from before this run, and may be out of date."
                             : "There is no list of products from an earlier run.");
  return index_document(title, run, level, headline, element("ul", reasons),
                        has_list ? kept.caption + kept.problems + kept.table
                                 : element("p", "The next run that succeeds will list them."));
}

}  // namespace attitude::pipeline
