#include "io/formats/spice/spice_reader.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <set>

#include "attitude/core/error.hpp"
#include "io/formats/ccsds/aem_reader.hpp"
#include "io/formats/spice/chain_samples.hpp"

namespace attitude::detail {
namespace {

// A meta-kernel may have pages of comments before its data.
bool is_spice_kernel(const Source& source) {
  const std::string ending = to_upper(source.input.path.extension().string());
  return source.tables.empty() &&
         (looks_like_daf(source.start) || looks_like_text_kernel(source.start) || ending == ".BC" ||
          ending == ".TM");
}

std::string absent_text(const KernelSet& kernels) {
  constexpr std::size_t most_named = 5;
  const std::size_t named = std::min(kernels.absent.size(), most_named);
  return fmt::format(
      "{}{}",
      join({kernels.absent.begin(), kernels.absent.begin() + static_cast<std::ptrdiff_t>(named)}),
      named < kernels.absent.size() ? fmt::format(" and {} more", kernels.absent.size() - named)
                                    : "");
}

// The user's kernels come first, so that the input outranks them. `own` gets its instruments.
KernelSet kernels_with(const Source& source, const LoadOptions& options, std::set<int>& own) {
  KernelSet kernels(options.kernels);
  std::map<int, std::size_t> before;
  for (const auto& [instrument, segments] : kernels.segments) before[instrument] = segments.size();
  kernels.files.clear();
  kernels.add(source.file, source.input.path);
  for (const auto& [instrument, segments] : kernels.segments) {
    if (segments.size() > before[instrument]) own.insert(instrument);
  }
  if (!own.empty()) return kernels;
  const std::string& name = source.file->name();
  if (looks_like_daf(source.start))
    throw InputError(
        fmt::format("{}: this CK has no segment, and so no attitude; leave it out.", name));
  if (!kernels.absent.empty()) {
    throw InputError(fmt::format(
        "{}: no CK that it lists is there. These were looked for from the working folder and "
        "beside it: {}. Check its PATH_VALUES.",
        name, absent_text(kernels)));
  }
  throw InputError(fmt::format(
      "{}: this text kernel holds no attitude, and lists no CK. Give a CK as the input, and "
      "this with --kernel.",
      name));
}

SpiceFrame chosen_body(const std::string& file, const KernelSet& kernels, const std::set<int>& own,
                       const std::optional<std::string>& stated) {
  const KernelPool& pool = kernels.pool();
  if (!stated && own.size() == 1) return frame_of_instrument(pool, *own.begin());
  if (const auto id = parse_number(stated.value_or(""));
      id && *id == std::round(*id) && std::abs(*id) < 2e9) {
    SpiceFrame frame = frame_with_id(pool, static_cast<int>(*id));
    if (frame.kind != SpiceFrame::Kind::unknown) return frame;
    return frame_of_instrument(pool, static_cast<int>(*id));
  }
  std::vector<std::string> names;
  names.reserve(own.size());
  for (const int instrument : own) names.push_back(frame_of_instrument(pool, instrument).name);
  if (!stated) {
    throw UsageError(
        fmt::format("{}: it holds the attitudes of {}. Choose one, or a frame that is fixed to "
                    "one, with --body.",
                    file, join(names)));
  }
  SpiceFrame frame = frame_named(pool, *stated);
  if (frame.kind != SpiceFrame::Kind::unknown) return frame;
  throw UsageError(
      fmt::format("{}: the frame {} cannot be followed: {}. Give the frames kernel (.tf) with "
                  "--kernel, or choose among {}.",
                  file, excerpt(*stated), frame.missing, join(names)));
}

// A chain may run through the other CKs of the same call, as from a gimbal's to its bus's.
void borrow_from_other_inputs(const Source& source, const SpiceFrame& body, KernelSet& kernels) {
  if (!source.all_inputs || !looks_like_daf(source.start)) return;
  if (ChainFinder(kernels).outline(body).back()->kind == SpiceFrame::Kind::inertial) return;
  std::map<int, std::vector<CkSegment>> borrowed;
  for (const std::filesystem::path& path : *source.all_inputs) {
    std::error_code ignored;
    if (path == source.input.path || !std::filesystem::is_regular_file(path, ignored)) continue;
    const auto file = std::make_shared<const File>(inflated(File::open(path)));
    if (!may_be_ck(file->read_some(0, 8))) continue;
    for (CkSegment& segment : read_ck_summaries(file))
      borrowed[segment.instrument].push_back(std::move(segment));
  }
  kernels.segments.merge(borrowed);
}

// SPICE has no answer where a chain that reaches the sky at other times does not. If it never does,
// the pieces that end in the commonest frame stay.
const SpiceFrame& keep_one_end(std::vector<ChainPiece>& pieces, const ChainFinder& finder,
                               const std::string& file, Diagnostics& diagnostics) {
  const auto name_of = [](const ChainPiece& piece) {
    return piece.end->kind == SpiceFrame::Kind::inertial ? "" : piece.end->name;
  };
  std::map<std::string, std::pair<double, const SpiceFrame*>> ends;
  for (const ChainPiece& piece : pieces)
    ends[name_of(piece)] = {ends[name_of(piece)].first + piece.span.duration(), piece.end};
  const auto kept =
      ends.contains("")
          ? ends.begin()
          : std::ranges::max_element(ends, {}, [](const auto& end) { return end.second.first; });
  for (const auto& [name, end] : ends) {
    if (name.empty()) continue;
    diagnostics.push_back(
        {"chain_incomplete",
         fmt::format("{}: {}the chain of frames stops at {}: {}", file,
                     name == kept->first
                         ? ""
                         : fmt::format("for {:.6g} s there is no answer, as ", end.first),
                     name, finder.missing_at(*end.second))});
  }
  std::erase_if(pieces, [&](const ChainPiece& piece) { return name_of(piece) != kept->first; });
  return *kept->second.second;
}

// A frame that the mission calls TOD or GALACTIC need not be what we know by that name.
std::string our_name_for(const SpiceFrame& end) {
  if (end.kind == SpiceFrame::Kind::inertial) return "ICRS";
  return Frame(end.name).kind() == Frame::Kind::other ? end.name : "SPICE:" + end.name;
}

Contribution read_spice(const ReadJob& job) {
  const std::string& file = job.source.file->name();
  if (job.options.trust == Trust::angles)
    throw UsageError(
        fmt::format("{}: there are no angles to trust; leave out --trust angles", file));
  const SettingValues settings =
      job.settings(job.options.profile.value_or(Profile().set("name", "spice")));
  std::set<int> own;
  KernelSet kernels = kernels_with(job.source, job.options, own);
  const SpiceFrame body = chosen_body(file, kernels, own, settings.body.get());
  borrow_from_other_inputs(job.source, body, kernels);

  ChainFinder finder(kernels);
  const std::vector<const SpiceFrame*> outline = finder.outline(body);
  const auto is_own = [&own](const SpiceFrame* frame) {
    return frame->kind == SpiceFrame::Kind::ck && own.contains(frame->instrument);
  };
  std::vector<ChainPiece> pieces = finder.pieces(body);
  const auto moving = std::ranges::find_if(outline, [&kernels](const SpiceFrame* frame) {
    return frame->kind == SpiceFrame::Kind::ck && kernels.segments.contains(frame->instrument);
  });
  if (pieces.empty() || moving == outline.end() ||
      (!job.source.all_inputs && std::ranges::none_of(outline, is_own))) {
    const std::string missing = finder.missing_at(*outline.back());
    throw InputError(fmt::format(
        "{}: it gives no attitude of {}: {}. `inspect` lists what it holds.", file, body.name,
        pieces.empty()
            ? "the CKs of its chain have no time in common"
            : fmt::format("its chain ends at {}{}{}", outline.back()->name,
                          missing.empty() ? " without a CK of this input" : ", and ", missing)));
  }
  Contribution found;
  const SpiceFrame& end = keep_one_end(pieces, finder, file, found.diagnostics);
  found.report.profile = profile_for_message(job, nullptr, "spice", "a CK", found.diagnostics);
  if (end.kind != SpiceFrame::Kind::inertial)
    std::erase_if(found.diagnostics,
                  [](const Diagnostic& one) { return one.code == "boresight_assumed"; });
  Finding jumps;
  Telemetry& rows = found.parts.emplace_back(
      sample_chain(pieces, *settings.sampling_tolerance, *settings.min_glitch, jumps));
  rows.clock = spice_clock(kernels.leap_seconds(job.options.leap_seconds.value()));
  rows.clock->spacecraft = finder.clock_of((*moving)->instrument);
  rows.frame = our_name_for(end);
  rows.source = file;
  rows.facts.body = body.name;
  found.report.rows = rows.times.size();
  found.report.kernels = kernels.files;
  if (!kernels.absent.empty()) {
    found.diagnostics.push_back(
        {"kernels_absent",
         fmt::format("{}: these are listed but not there, and could change the attitude: {}", file,
                     absent_text(kernels))});
  }
  if (jumps.rows > 0) {
    found.diagnostics.push_back(
        {.code = "segments_disagree",
         .text = fmt::format("{}: where one segment or record takes over from another, the "
                             "attitude has {}, of up to {} (at {:.3f} s); "
                             "see the flag jump",
                             file, counted(jumps.rows, "jump"), size_text(jumps.worst_arcsec),
                             jumps.worst_time),
         .span = jumps.extent,
         .size = jumps.worst_arcsec,
         .unit = "arcsec",
         .brief = fmt::format("{}: the attitude has {} between segments, of up to {}", file,
                              counted(jumps.rows, "jump"), size_text(jumps.worst_arcsec)),
         .worst_time = jumps.worst_time});
  }
  return found;
}

}  // namespace

Format spice_format() {
  return {.name = "spice",
          .description = "a SPICE kernel",
          .recognise = is_spice_kernel,
          .read = read_spice,
          .roles = role::spice};
}

std::vector<KernelBody> kernel_bodies(const Source& source, const LoadOptions& options) {
  std::set<int> own;
  const KernelSet kernels = kernels_with(source, options, own);
  ChainFinder finder(kernels);
  std::vector<KernelBody> bodies;
  bodies.reserve(own.size());
  for (const int instrument : own) {
    const SpiceFrame frame = frame_of_instrument(kernels.pool(), instrument);
    const std::vector<CkSegment>& segments = kernels.segments.at(instrument);
    std::set<int> types;
    for (const CkSegment& segment : segments) types.insert(segment.type);
    KernelBody& body = bodies.emplace_back(
        KernelBody{frame.name, instrument, {types.begin(), types.end()}, segments.size()});
    try {
      const std::vector<const SpiceFrame*> outline = finder.outline(frame);
      for (const SpiceFrame* one : outline) body.chain.push_back(one->name);
      if (const std::string missing = finder.missing_at(*outline.back()); !missing.empty())
        body.missing = fmt::format("the chain stops at {}: {}", outline.back()->name, missing);
      body.coverage = finder.coverage(instrument);
    } catch (const InputError& error) {
      body.missing = error.what();
    }
  }
  // The ids are negative, and a spacecraft's comes before those of its parts.
  std::ranges::reverse(bodies);
  return bodies;
}

}  // namespace attitude::detail
