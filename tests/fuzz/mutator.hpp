#pragma once

#include <string>
#include <vector>

namespace certipack::fuzz {

/// Changes a number, a word, a line, a bracketed group or an option. Changes of single bytes seldom get past the
/// syntax to the code behind it. `words` are those that the parsers know.
std::string mutated(std::string text, const std::vector<std::string>& words, unsigned seed);

}  // namespace certipack::fuzz
