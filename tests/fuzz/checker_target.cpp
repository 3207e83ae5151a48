// The last file is a certificate. If it is proved, it is compared with the file before it, as `certipack check`
// does.

#include <sstream>

#include "certify/certificate/binding.hpp"
#include "core/error.hpp"
#include "core/formats/load.hpp"
#include "core/io/json.hpp"
#include "proofs/check.hpp"
#include "tests/fuzz/targets.hpp"

namespace certipack::fuzz {
namespace {

std::optional<std::string> mismatch_of(const Input& input, const proofs::Outcome& outcome) {
  std::istringstream certificate(input.files.back().bytes);
  if (outcome.parts[0].verdict.ends_with("weakly-simple"))
    return find_chain_mismatch(certificate, input.files[0].save(), input.options);
  FieldTower tower;
  const Document document = load(input.files[0].source(), nullptr, input.options, tower);
  return find_mismatch(certificate, document.packings, tower);
}

void require_json(const std::string& report) {
  try {
    const JsonDocument document("report", report);
  } catch (const InputError& error) {
    require(false, error.what());
  }
}

}  // namespace

void check_certificate(const Input& input) {
  std::istringstream certificate(input.files.back().bytes);
  const proofs::Outcome outcome = proofs::check(certificate);
  require_json(describe(outcome, true));
  if (outcome.status == proofs::Outcome::Status::gave_up) throw Undecided(outcome.message);
  if (outcome.status != proofs::Outcome::Status::proved) throw InputError(outcome.message);
  if (input.files.size() > 1) {
    if (const auto mismatch = mismatch_of(input, outcome)) throw InputError(*mismatch);
  }
}

}  // namespace certipack::fuzz
