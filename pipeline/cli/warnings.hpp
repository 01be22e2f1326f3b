// The library's diagnostics as the command line words them.
#pragma once

#include <span>
#include <string>

#include "attitude/series/diagnostic.hpp"
#include "attitude/series/track.hpp"

namespace attitude::pipeline {

/// The whole warning, with its cures as flags.
std::string message_of(const Diagnostic& diagnostic);

/// Logs each as a warning, with its time on the track's clock as UTC. Every command shows dates, so
/// a doubt about them is among the warnings.
void warn_of(std::span<const Diagnostic> diagnostics, const Track& track);

}  // namespace attitude::pipeline
