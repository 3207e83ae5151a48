#pragma once

#include "tasks/audit/audit.hpp"

namespace certipack::audit {

/// For each record an SVG picture, or nothing. Invalid packings come first, then the best, then the rest, for as
/// long as a browser can hold them. Files are read again, so that an audit need not keep its packings.
std::vector<std::string> pictures_of(const Audit& audit, const Settings& settings);

}  // namespace certipack::audit
