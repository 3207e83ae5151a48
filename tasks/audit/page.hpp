#pragma once

#include "tasks/audit/audit.hpp"

namespace certipack::audit {

/// One HTML file that loads nothing else. `pictures` has an entry for each record.
std::string html_page(const Audit& audit, std::span<const std::string> pictures);

}  // namespace certipack::audit
