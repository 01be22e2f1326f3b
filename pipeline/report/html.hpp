// HTML in which text from files can only ever be text.
#pragma once

#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "attitude/aspect/quality.hpp"

namespace attitude::pipeline {

/// Markup. Text converts to it by being escaped, so only Html::trusted lets tags in.
class Html {
 public:
  Html() = default;
  Html(std::string_view text);
  Html(const std::string& text) : Html(std::string_view(text)) {}
  Html(const char* text) : Html(std::string_view(text)) {}
  /// For the project's own markup and scripts.
  static Html trusted(std::string_view markup);

  const std::string& markup() const { return markup_; }
  Html& operator+=(const Html& more);
  friend Html operator+(Html a, const Html& b) { return a += b; }

 private:
  std::string markup_;
};

/// `name` and `classes` are the project's own.
Html element(std::string_view name, const Html& content, std::string_view classes = {});
/// The names are the project's own; the values are escaped.
using Attributes = std::vector<std::pair<std::string_view, std::string>>;
Html element_with(std::string_view name, const Attributes& attributes, const Html& content);
/// A part of a page that links can lead to, as "#id".
Html section_of(std::string_view id, std::string_view title, const Html& content);
/// A line of small print.
Html note_of(const Html& content);
/// The content of a table's cell that sorts by `key`, and not by its text.
Html sorted_by(double key, const Html& content);
/// The named files of report/page, in order.
Html scripts_of(const std::vector<std::string_view>& stems);
/// `path` is relative to the page.
Html link_to(std::string_view path, const Html& content);
Html list_of(const std::vector<std::string>& items);
Html table_row(const std::vector<Html>& cells, std::string_view classes = {});
Html table_of(const std::vector<Html>& heads, const Html& rows, std::string_view classes = {});
/// The verdict in words, such as "Needs attention".
std::string_view headline_of(Verdict verdict);
/// A percentage to one decimal, or to as many as keep it from reading as all or nothing.
std::string share_text(double share);
/// The limits that are exceeded, and then the remarks.
std::vector<std::string> reasons_of(const Quality& quality);
/// The coloured block at the top of a page.
Html verdict_block(Verdict verdict, const Html& reasons);

/// A whole page. Its policy forbids the browser to fetch anything.
std::string html_document(std::string_view title, const Html& body);

/// A file of report/page, or "dygraph", by its stem. Empty if the build did not have it.
std::string_view page_asset(std::string_view stem);

}  // namespace attitude::pipeline
