#include "attitude/io/inspect.hpp"

#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "options.hpp"
#include "summary.hpp"

namespace attitude::pipeline {
namespace {

std::string table_text(const TableInfo& table) {
  constexpr std::size_t line_width = 86;
  std::string text =
      summary_line("table", fmt::format("[{}] {}, {} rows", table.hdu, table.name, table.rows));
  std::string line;
  for (const TableInfo::Column& column : table.columns) {
    const std::string item = fmt::format("{} ({}{}{})", column.name, column.format,
                                         column.unit.empty() ? "" : ", ", column.unit);
    if (!line.empty() && line.size() + item.size() > line_width)
      text += summary_line("", std::exchange(line, {}));
    line += (line.empty() ? "" : "  ") + item;
  }
  return line.empty() ? text : text + summary_line("", line);
}

std::string reading_text(const Dataset& dataset) {
  const Profile& profile = dataset.profile;
  const auto setting = [&profile](const char* key) { return profile.get(key).value_or(""); };
  const auto& clock = dataset.track.series().clock();
  return summary_line("read as", dataset.inputs[0].is_product
                                     ? "an attitude product, with its gaps, flags and errors"
                                     : fmt::format("time {}; quaternion {}, {}, {}",
                                                   profile.get("time_column").value_or("TIME"),
                                                   setting("quaternion"), setting("order"),
                                                   setting("direction"))) +
         summary_line("frame", dataset.track.series().frame()) +
         summary_line("clock", clock ? clock->describe() : "seconds from an unknown epoch");
}

std::string inspection_text(const Inspection& inspection) {
  std::string text;
  for (const TableInfo& table : inspection.tables) text += table_text(table);
  if (!inspection.dataset) return text + "\n" + inspection.problem + "\n";
  return text + reading_text(*inspection.dataset) + summary_text(*inspection.dataset);
}

Json inspection_json(const Inspection& inspection) {
  Json tables = Json::array();
  for (const TableInfo& table : inspection.tables) {
    Json columns = Json::array();
    for (const TableInfo::Column& column : table.columns) {
      columns.push_back({{"name", column.name}, {"format", column.format}, {"unit", column.unit}});
    }
    tables.push_back(
        {{"hdu", table.hdu}, {"name", table.name}, {"rows", table.rows}, {"columns", columns}});
  }
  Json document = {{"readable", inspection.dataset.has_value()},
                   {"problem", inspection.dataset ? Json() : Json(inspection.problem)},
                   {"tables", tables}};
  if (inspection.dataset) document.update(summary_json(*inspection.dataset));
  return document;
}

class Inspect : public Command {
 public:
  Help help() const override {
    return {"inspect",
            "Show what a file holds, how it will be read, and what is wrong with it",
            {"inspect attitude.fits", "inspect unknown.fits --profile heasoft --json"}};
  }

  std::vector<Option> options() override {
    std::vector<Option> all = {{"FILE", "FILE", "An attitude file; FILE[HDU] chooses a table",
                                [this](const std::string& text) { argument_ = text; },
                                Option::Count::required}};
    add_load_options(all, load_);
    return all;
  }

  Exit run(bool json) override {
    const Inspection inspection = inspect(Input::from_argument(argument_), load_);
    json ? print_json(inspection_json(inspection)) : print(inspection_text(inspection));
    if (!inspection.dataset) return Exit::needs_attention;
    warn_of(*inspection.dataset);
    return Exit::done;
  }

 private:
  std::string argument_;
  LoadOptions load_;
};

}  // namespace

std::unique_ptr<Command> inspect_command() { return std::make_unique<Inspect>(); }

}  // namespace attitude::pipeline
