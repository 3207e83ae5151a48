#pragma once

#include <span>

#include "certify/answer.hpp"
#include "core/io/json_writer.hpp"
#include "tasks/exit_status.hpp"

namespace certipack {

/// `unknown` is the worst, since a limit must never pass for an answer.
Verdict worst_verdict(std::span<const Answer> answers);
ExitStatus exit_status_of(Verdict verdict);

/// The sum of the objectives, where that is how a file is scored.
std::optional<std::string> total_objective(std::span<const Answer> answers);

/// Text from users' files, made safe for a terminal.
std::string printable(std::string text);

/// The members of one answer's report, into an open object.
void write_report_members(JsonWriter& out, const Answer& answer);

/// Of the placement at this position, even if the instance has no such item.
const std::string& item_name(const Packing& packing, std::size_t index);

std::size_t violations_in(std::span<const Answer> answers);

/// The notes of this kind, such as warnings, each once.
std::vector<std::string> gathered(std::span<const Answer> answers, std::vector<std::string> Packing::*notes);

/// A report that is only a verdict, `unknown` or `error`, and a message.
std::string failure_report(ExitStatus status, const std::string& message, bool as_json);

std::string json_report(std::span<const Answer> answers);
std::string text_report(std::span<const Answer> answers);

}  // namespace certipack
