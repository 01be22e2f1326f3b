#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "attitude/io/pointings.hpp"
#include "cli/options.hpp"
#include "cli/selecting.hpp"
#include "cli/summary.hpp"
#include "core/watch.hpp"

namespace attitude::pipeline {
namespace {

class Gti : public SelectingCommand {
 public:
  Task task() const override { return Task::analyse; }
  Help help() const override {
    return {"gti",
            "Write the good time intervals that some limits leave",
            {"gti attitude.fits -o good.gti --target 83.633,22.014 --max-off-axis 60",
             "gti filter.mkf -o good.gti --steady --min-sun-angle 65 --where 'ELV > 5'",
             "gti attitude.fits -o pointing.gti --split",
             "gti attitude.fits -o good.gti --gti mine.gti --housekeeping acs.fits --where "
             "'FLAGS[3] == F'"}};
  }

  std::vector<Option> options() override {
    return with_shared_options(
        {output_option(output_, "The FITS file to write"),
         overwrite_option(overwrite_),
         {"--split", "", "Write a file for each steady pointing, with _001, _002, ... in its name",
          [this](const std::string&) { splits_ = true; }, Option::Count::none}});
  }

  Exit run(bool json) override {
    check_output(splits_ ? numbered(1) : output_, inputs(), overwrite_);
    const detail::Watch watch(progress_bar());
    const Dataset dataset = load_inputs();
    const GoodTimes good = select(dataset);
    if (splits_) return write_each_pointing(dataset, good, json);
    write_gtis(dataset, good, output_, overwrite_);
    print_after_writing(output_, json, selection_json(dataset, good),
                        selection_text(good) + output_line(output_, good));
    return good.spans.empty() ? Exit::needs_attention : Exit::done;
  }

 private:
  static std::string output_line(const std::filesystem::path& path, const GoodTimes& good) {
    return summary_line("output", fmt::format("{}, {:.3f} s in {}", path.string(), good.exposure(),
                                              counted(good.spans.size(), "interval")));
  }

  std::filesystem::path numbered(std::size_t number) const {
    return output_.parent_path() /
           fmt::format("{}_{:03}{}", output_.stem().string(), number, output_.extension().string());
  }

  Exit write_each_pointing(const Dataset& dataset, const GoodTimes& good, bool json) const {
    const std::vector<GoodTimes> parts = split_by_pointing(dataset, good, steady());
    std::vector<Input> read = inputs();
    read.insert(read.end(), good.files.begin(), good.files.end());
    for (std::size_t k = 1; k <= parts.size(); ++k) check_output(numbered(k), read, overwrite_);
    Json document = selection_json(dataset, good);
    document["outputs"] = Json::array();
    std::string text = selection_text(good);
    for (std::size_t k = 0; k < parts.size(); ++k) {
      write_gtis(dataset, parts[k], numbered(k + 1), overwrite_);
      text +=
          output_line(numbered(k + 1), parts[k]) + summary_line("", parts[k].criteria.back().text);
      document["outputs"].push_back({{"path", numbered(k + 1).string()},
                                     {"exposure", parts[k].exposure()},
                                     {"gtis", spans_json(parts[k].spans)}});
    }
    std::vector<Diagnostic> doubts;
    if (parts.empty() && !good.spans.empty())
      doubts.push_back(
          {"no_good_time", "no good time lies in a steady pointing, so no file was written"});
    if (const std::filesystem::path next = numbered(parts.size() + 1);
        std::filesystem::exists(next))
      doubts.push_back({"stale_outputs",
                        next.string() + " and any after it are from an earlier run; remove them"});
    warn_of(doubts, dataset.track);
    add_diagnostics(document, doubts);
    document["output"] = nullptr;
    print_after_writing(numbered(1), json, document, text);
    return parts.empty() ? Exit::needs_attention : Exit::done;
  }

  bool splits_ = false;
  std::filesystem::path output_;
  bool overwrite_ = false;
};

}  // namespace

std::unique_ptr<Command> gti_command() { return std::make_unique<Gti>(); }

}  // namespace attitude::pipeline
