#pragma once

#include <string_view>
#include <vector>

#include "solvers/search_options.hpp"

// What the papers' algorithms read from the options.
namespace certipack {

/// Throws InputError unless it is rational, above 0 and below 1.
std::optional<Number> epsilon_of(const SearchOptions& options);

/// By default 1/10. Throws InputError for a bad one.
Number delta_of(const SearchOptions& options);

/// Of a list with commas. Empty if the text is no such list, or holds a number above `most`.
std::vector<std::uint32_t> whole_numbers(std::string_view text, std::uint32_t most);

}  // namespace certipack
