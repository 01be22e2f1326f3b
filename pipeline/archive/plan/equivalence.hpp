// Whether an edit of the configuration has changed its meaning, or only its words.
#pragma once

#include "archive/plan/config.hpp"
#include "archive/store/ledger.hpp"

namespace attitude::pipeline {

/// Whether `settings` mean for the record's inputs what its own settings do. A record's key hashes
/// their text, so it changes even when a default is stated, or 50 becomes 50.0.
///
/// What a setting replaces depends on each input's profile, which may come from its header. The
/// inputs are therefore read, once for each pair of settings: the ledger remembers the answers.
bool has_same_effect(const Record& record, const Settings& settings, const Config& config,
                     Ledger& ledger);

}  // namespace attitude::pipeline
