#include "attitude/io/inspect.hpp"
#include "options.hpp"
#include "reports.hpp"

namespace attitude::python {
namespace {

py::dict table_dict(const TableInfo& table) {
  py::list columns;
  for (const TableInfo::Column& column : table.columns)
    columns.append(
        py::make_tuple(text_of(column.name), text_of(column.format), text_of(column.unit)));
  return py::dict("hdu"_a = table.hdu, "name"_a = text_of(table.name), "rows"_a = table.rows,
                  "columns"_a = columns);
}

py::dict inspection_of(const std::string& path, const py::dict& given) {
  const LoadOptions options = load_options(given);
  std::optional<KnownPointing> known;
  if (const auto time = option<std::string>(given, "known_time")) {
    known = KnownPointing{*time, place_option(given, "known_place").value_or(Direction())};
    if (const auto roll = option<double>(given, "known_roll"))
      known->roll = Angle::from_degrees(*roll);
  }
  const Inspection found =
      unlocked([&] { return inspect(Input::from_argument(path), options, known); });
  py::list tables;
  for (const TableInfo& table : found.tables) tables.append(table_dict(table));
  py::list candidates;
  for (const Candidate& one : found.candidates) {
    candidates.append(py::dict("settings"_a = object_of(one.settings), "fits"_a = one.fits,
                               "miss_arcsec"_a = one.miss_arcsec, "hint"_a = text_of(one.hint)));
  }
  py::list bodies;
  for (const KernelBody& body : found.bodies) {
    bodies.append(py::dict("name"_a = text_of(body.name), "id"_a = body.id, "types"_a = body.types,
                           "segments"_a = body.segments, "chain"_a = object_of(body.chain),
                           "missing"_a = text_of(body.missing),
                           "coverage"_a = array_of_spans(body.coverage)));
  }
  return py::dict("tables"_a = tables, "dataset"_a = found.dataset,
                  "problem"_a = text_of(found.problem), "candidates"_a = candidates,
                  "conclusion"_a = text_of(found.conclusion), "bodies"_a = bodies,
                  "profile"_a = found.profile ? text_of(found.profile->as_toml()) : py::none());
}

}  // namespace

void bind_inspection(py::module_& module) {
  module.def("inspect", inspection_of);
  module.def("save_profile", [](const std::string& text, const std::string& path, bool overwrite) {
    Profile::from_toml(text, path).save(path, overwrite);
  });
}

}  // namespace attitude::python
