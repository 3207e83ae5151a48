#pragma once

#include "core/formats/format.hpp"

namespace certipack::fuzz {

/// Throws std::logic_error unless the document, written in the native format, reads back with the same meaning.
void require_round_trip(const Document& document);

}  // namespace certipack::fuzz
