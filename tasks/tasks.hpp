#pragma once

#include "certify/answer.hpp"
#include "tasks/request.hpp"

/// What the commands of the same names do between reading and writing. Each gives an answer for each packing or
/// instance of the document, and throws InputError if the document does not suit it.
namespace certipack::tasks {

using Task = std::vector<Answer> (*)(Document document, const Request& request);

std::vector<Answer> certify(Document document, const Request& request);
std::vector<Answer> solve(Document document, const Request& request);
std::vector<Answer> decide(Document document, const Request& request);
std::vector<Answer> repair(Document document, const Request& request);
std::vector<Answer> exactify(Document document, const Request& request);

/// `certify`, for a caller that has its own deadline or wants the evidence.
std::vector<Answer> judge_all(Document document, CertifyOptions options);

}  // namespace certipack::tasks
