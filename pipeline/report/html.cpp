#include "report/html.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>
#include <cmath>
#include <map>

#include "attitude/core/version.hpp"
#include "core/text.hpp"

namespace attitude::pipeline {

Html::Html(std::string_view text) {
  for (const char c : text) {
    const bool is_control = (static_cast<unsigned char>(c) < ' ' && c != '\n') || c == '\x7f';
    if (std::string_view("&<>\"'").find(c) != std::string_view::npos) {
      markup_ += fmt::format("&#{};", static_cast<int>(c));
    } else {
      markup_ += is_control ? '?' : c;
    }
  }
}

Html Html::trusted(std::string_view markup) {
  Html html;
  html.markup_ = markup;
  return html;
}

Html& Html::operator+=(const Html& more) {
  markup_ += more.markup_;
  return *this;
}

Html element(std::string_view name, const Html& content, std::string_view classes) {
  const bool is_inline = name == "td" || name == "th" || name == "span" || name == "b";
  return Html::trusted(fmt::format("<{0}{1}>{2}</{0}>{3}", name,
                                   classes.empty() ? "" : fmt::format(" class=\"{}\"", classes),
                                   content.markup(), is_inline ? "" : "\n"));
}

Html element_with(std::string_view name, const Attributes& attributes, const Html& content) {
  std::string opening(name);
  for (const auto& [key, value] : attributes)
    opening += fmt::format(" {}=\"{}\"", key, Html(value).markup());
  return Html::trusted(fmt::format("<{}>{}</{}>", opening, content.markup(), name));
}

Html section_of(std::string_view id, std::string_view title, const Html& content) {
  return element_with("section", {{"id", std::string(id)}}, element("h2", title) + content);
}

Html note_of(const Html& content) { return element("p", content, "note"); }

Html sorted_by(double key, const Html& content) {
  return element_with("span", {{"data-key", fmt::format("{:.7g}", key)}}, content);
}

Html scripts_of(const std::vector<std::string_view>& stems) {
  Html scripts;
  for (const std::string_view stem : stems)
    scripts += element("script", Html::trusted(page_asset(stem)));
  return scripts;
}

Html link_to(std::string_view path, const Html& content) {
  const std::string address = detail::percent_encoded(path, [path](std::size_t i) {
    return std::isalnum(path[i]) == 0 && path[i] != '.' && path[i] != '_' && path[i] != '-';
  });
  return Html::trusted(fmt::format("<a href=\"{}\">{}</a>", address, content.markup()));
}

Html list_of(const std::vector<std::string>& items) {
  Html list;
  for (const std::string& item : items) list += element("li", item);
  return items.empty() ? list : element("ul", list);
}

Html table_row(const std::vector<Html>& cells, std::string_view classes) {
  Html row;
  for (const Html& cell : cells) row += element("td", cell);
  return element("tr", row, classes);
}

Html table_of(const std::vector<Html>& heads, const Html& rows, std::string_view classes) {
  Html head;
  for (const Html& cell : heads) head += element("th", cell);
  return element(
      "table",
      (heads.empty() ? head : element("thead", element("tr", head))) + element("tbody", rows),
      classes);
}

std::string_view headline_of(Verdict verdict) {
  if (verdict == Verdict::attention) return "Needs attention";
  return verdict == Verdict::remarks ? "Passes, with remarks" : "Good";
}

std::string share_text(double share) {
  // Beyond this many decimals a share differs from all or nothing only by rounding.
  constexpr int most_decimals = 6;
  const double margin = 100.0 * std::min(share, 1.0 - share);
  for (int decimals = 1; decimals <= most_decimals; ++decimals) {
    if (margin > 0.5 * std::pow(10.0, -decimals))
      return fmt::format("{:.{}f}%", 100.0 * share, decimals);
  }
  return fmt::format("{:.1f}%", 100.0 * share);
}

std::vector<std::string> reasons_of(const Quality& quality) {
  std::vector<std::string> all = quality.attention;
  all.insert(all.end(), quality.remarks.begin(), quality.remarks.end());
  return all;
}

Html verdict_block(Verdict verdict, const Html& reasons) {
  return element("section", element("h2", headline_of(verdict)) + reasons,
                 fmt::format("verdict {}", to_string(verdict)));
}

std::string html_document(std::string_view title, const Html& body) {
  return fmt::format(R"(<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'; img-src data:">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="generator" content="attitude {}">
<link rel="icon" href="data:,">
<title>{}</title>
<style>
{}</style>
</head>
<body>
{}</body>
</html>
)",
                     version(), Html(title).markup(), page_asset("style"), body.markup());
}

std::string_view page_asset(std::string_view stem) {
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Woverlength-strings"
  static const std::map<std::string_view, std::string_view> assets = {
#include "page_assets.inc"
  };
#pragma GCC diagnostic pop
  const auto found = assets.find(stem);
  if (found == assets.end()) return {};
  return found->second.substr(0, found->second.rfind("//# sourceMappingURL"));
}

}  // namespace attitude::pipeline
