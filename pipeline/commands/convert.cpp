#include <fmt/format.h>
#include <fmt/ranges.h>

#include <iostream>
#include <nlohmann/json.hpp>

#include "attitude/core/error.hpp"
#include "attitude/geometry/matrix.hpp"
#include "cli/command.hpp"
#include "cli/console.hpp"
#include "convert/form.hpp"

namespace attitude::pipeline {
namespace {

class Convert : public Command {
 public:
  Task task() const override { return Task::other; }
  Help help() const override {
    return {"convert",
            "Write a rotation in another form",
            {"convert --from pointing --to quaternion --profile chandra 10 -20 30",
             "convert --from quaternion:spice --to euler:intrinsic-zyz < quaternions.txt",
             "convert --from movement --to matrix --bars 'turn right 20 degrees'"}};
  }

  std::vector<Option> options() override {
    using enum Option::Count;
    const auto into = [](std::string& place) {
      return [&place](const std::string& text) { place = text; };
    };
    const auto set = [](bool& flag) { return [&flag](const std::string&) { flag = true; }; };
    return {{"VALUE", "", "One rotation (default: one from each line of standard input)",
             [this](const std::string& text) { values_.push_back(text); }, any},
            {"--from", "KIND",
             "quaternion[:ORDER], matrix, pointing[:PROFILE], euler[:CONVENTION], axis-angle, "
             "rotation-vector, lat-lon-angle, displacement[:ORDER] or movement",
             into(from_), required},
            {"--to", "KIND", "The same, except movement", into(to_), required},
            {"--order", "xyzw|wxyz|spice", "Of quaternions (default xyzw)", into(shared_.order)},
            {"--euler-convention", "CONVENTION",
             "Such as intrinsic-zyz, extrinsic-xyz, aerospace or graphics", into(shared_.euler)},
            {"--profile", "NAME|FILE", "What a pointing means", into(shared_.profile)},
            {"--radians", "", "Angles and rotation vectors are in radians, not degrees",
             set(shared_.radians), none},
            {"--nearest", "", "Take the rotation nearest to a matrix", set(shared_.nearest), none},
            {"--bars", "", "Draw the matrix as bar graphs", set(bars_), none}};
  }

  Exit run(bool json) override {
    const Form from = form("--from", from_);
    const Form to = form("--to", to_);
    using enum Form::Kind;
    if (to.kind() == movement) throw UsageError("--to: a movement can only be read");
    if (bars_ && to.kind() != matrix) throw UsageError("--bars needs --to matrix");
    if (shared_.nearest && from.kind() != matrix) throw UsageError("--nearest needs --from matrix");
    if (values_.empty()) return convert_lines(from, to, json);
    const Json result = convert(from, to, fmt::to_string(fmt::join(values_, " ")), "", json);
    if (json) print_json(result);
    return Exit::done;
  }

 private:
  Form form(std::string_view flag, const std::string& text) const {
    try {
      return {text, shared_};
    } catch (const UsageError& error) {
      throw UsageError(fmt::format("{}: {}", flag, error.what()));
    }
  }

  // Prints the text, or returns the JSON.
  Json convert(const Form& from, const Form& to, const std::string& text, const std::string& place,
               bool json) const {
    const auto read = from.read(text);
    const auto written = to.write(read.value);
    for (const auto* warnings : {&read.warnings, &written.warnings}) {
      for (const std::string& warning : *warnings) warn("rotation_doubtful", place + warning);
    }
    const std::string bars = bars_ ? draw_bars(read.value.rotation().as_matrix()) : "";
    if (!json) {
      print(fmt::format("{}\n{}", fmt::join(written.value, " "), bars));
      return nullptr;
    }
    Json result = to.as_json(read.value);
    if (bars_) result["bars"] = bars;
    return result;
  }

  // A bad line gives a line of NaN, so that the output stays in step with the input.
  Exit convert_lines(const Form& from, const Form& to, bool json) const {
    Json list = Json::array();
    Exit exit = Exit::done;
    std::size_t number = 0;
    for (std::string line; std::getline(std::cin, line);) {
      const std::string place = fmt::format("standard input, line {}: ", ++number);
      const std::size_t first = line.find_first_not_of(" \t\r");
      if (first == std::string::npos || line[first] == '#') continue;
      Json result;
      try {
        result = convert(from, to, line, place, json);
      } catch (const UsageError& error) {
        exit = Exit::needs_attention;
        warn("line_unread", place + error.what());
        result = {{"error", place + error.what()}};
        if (!json)
          print(fmt::format("{}\n", fmt::join(std::vector<std::string>(to.size(), "nan"), " ")));
      }
      if (json) list.push_back(std::move(result));
    }
    if (std::ferror(stdin) != 0) throw InputError("cannot read standard input");
    if (number == 0) throw UsageError("no values; give them as arguments or on standard input");
    if (json) print_json(list);
    return exit;
  }

  std::vector<std::string> values_;
  std::string from_;
  std::string to_;
  FormOptions shared_;
  bool bars_ = false;
};

}  // namespace

std::unique_ptr<Command> convert_command() { return std::make_unique<Convert>(); }

}  // namespace attitude::pipeline
