#pragma once

#include "certify/answer.hpp"
#include "core/formats/format.hpp"

namespace certipack::tasks {

/// The format of this name: native for none, and that of `input`, if given, for "input". Throws InputError if it is
/// only read.
const Format& output_format(std::string_view name, const Document* input = nullptr);

/// The answers' solutions; nothing if there is none. Throws InputError, naming `file`, unless each valid packing is
/// still valid when it is read back. Adds to `lost` what the format cannot say.
std::optional<std::string> solutions_text(std::span<const Answer> answers, const Format& format,
                                          const std::string& file, unsigned threads,
                                          std::vector<std::string>& lost);

/// Atomically. The answers are as write_certificate needs them.
void write_certificate_file(std::span<const Answer> answers, const std::string& path);

}  // namespace certipack::tasks
