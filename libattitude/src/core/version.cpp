#include "attitude/core/version.hpp"

namespace attitude {

std::string_view version() { return ATTITUDE_VERSION; }

}  // namespace attitude
