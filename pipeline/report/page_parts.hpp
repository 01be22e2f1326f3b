// The parts of a report, from top to bottom.
#pragma once

#include "report/html.hpp"
#include "report/page_facts.hpp"

namespace attitude::pipeline {

/// The verdict and its reasons, each of which leads to its place; and the warnings.
Html verdict_part(const PageFacts& facts);
/// The main figures, each of which leads to its place.
Html tiles_part(const PageFacts& facts);

/// The steady pointings, and a spinner's segments.
Html pointings_part(const PageFacts& facts);
Html gaps_part(const PageFacts& facts);
/// Spikes and jumps, and disagreements. A table that would be empty is left out.
Html incidents_part(const PageFacts& facts);

/// Of the longest steady pointing. It is left out if none has enough samples.
Html spectrum_part(const PageFacts& facts);
/// It is left out unless the attitude was solved.
Html sensors_part(const PageFacts& facts);

Html self_check_part(const PageFacts& facts);
Html cleaning_part(const PageFacts& facts);
Html provenance_part(const PageFacts& facts);

}  // namespace attitude::pipeline
