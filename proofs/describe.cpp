#include <array>

#include "check.hpp"
#include "errors.hpp"

namespace certipack::proofs {
namespace {

std::string json(const std::optional<std::string>& text) { return text ? '"' + printable(*text) + '"' : "null"; }

std::string members(const Proved& part) {
  return R"("verdict": )" + json(part.verdict) + R"(, "objective": )" + json(part.objective) + R"(, "bound": )" +
         json(part.bound) + R"(, "optimal": )" + (part.optimal ? "true" : "false") + R"(, "numbers": )" +
         json(part.numbers);
}

std::string sentence(const Proved& part) {
  return "proved: " + part.verdict + (part.objective ? ", objective " + *part.objective : "") +
         (part.bound ? ", bound " + *part.bound : "") + (part.optimal ? ", optimal" : "") + "\n";
}

}  // namespace

std::string describe(const Outcome& outcome, bool as_json) {
  if (outcome.status != Outcome::Status::proved) {
    const std::string verdict =
        std::array{"", "rejected", "error", "unknown"}.at(static_cast<std::size_t>(outcome.status));
    if (!as_json) return verdict + ": " + outcome.message + "\n";
    return R"({"verdict": )" + json(verdict) + R"(, "objective": null, "bound": null, "message": )" +
           json(outcome.message) + "}\n";
  }
  std::string text;
  Proved worst = outcome.parts[0];
  for (const Proved& part : outcome.parts) {
    text += as_json ? (text.empty() ? "{" : ", {") + members(part) + "}" : sentence(part);
    if (part.verdict.starts_with("in") || part.verdict.starts_with("not-")) worst = part;
  }
  if (!as_json || outcome.parts.size() == 1) return as_json ? text + "\n" : text;
  return "{" + members({worst.verdict, {}, {}, false, worst.numbers}) + R"(, "results": [)" + text + "]}\n";
}

}  // namespace certipack::proofs
