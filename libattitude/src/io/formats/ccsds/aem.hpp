// CCSDS 504.0-B attitude ephemeris messages, versions 1 and 2.
#pragma once

#include <string>

#include "io/formats/ccsds/message.hpp"

namespace attitude::detail {

const CcsdsKind& aem_kind();

/// The text as a keyword's value can hold it, with a question mark for any byte but printable
/// ASCII.
std::string aem_value(std::string text);

}  // namespace attitude::detail
