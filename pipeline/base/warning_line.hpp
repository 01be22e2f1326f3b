// A diagnostic in one short line.
#pragma once

#include <string>

#include "attitude/series/diagnostic.hpp"
#include "attitude/series/track.hpp"

namespace attitude::pipeline {

/// What was found, when in UTC on the track's clock, and the cures as `wording` spells them.
/// Without it, they are spelt as in a configuration.
std::string warning_line(const Diagnostic& diagnostic, const Track& track,
                         const Diagnostic::Wording& wording = {});

}  // namespace attitude::pipeline
