#include "tasks/check.hpp"

#include <algorithm>
#include <array>
#include <fstream>
#include <sstream>

#include "certify/certificate/binding.hpp"
#include "core/formats/load.hpp"

namespace certipack::tasks {
namespace {

/// Ends the text early once the deadline passes. The checker knows no deadline, but refuses what is cut off.
class TextUntil : public std::streambuf {
 public:
  TextUntil(std::istream& text, const Deadline& deadline) : text_(text), deadline_(deadline) {}
  bool was_cut() const { return was_cut_; }

 private:
  int_type underflow() override {
    was_cut_ = deadline_.passed();
    const std::streamsize count = was_cut_ ? 0 : text_.read(buffer_.data(), std::ssize(buffer_)).gcount();
    setg(buffer_.data(), buffer_.data(), buffer_.data() + count);
    return count == 0 ? traits_type::eof() : traits_type::to_int_type(buffer_[0]);
  }

  std::istream& text_;
  const Deadline& deadline_;
  std::array<char, 8192> buffer_{};
  bool was_cut_ = false;
};

proofs::Outcome check_until(std::istream& certificate, const Deadline& deadline) {
  TextUntil text(certificate, deadline);
  std::istream stream(&text);
  proofs::Outcome outcome = proofs::check(stream);
  if (text.was_cut()) return {proofs::Outcome::Status::gave_up, "the time limit was reached", {}};
  return outcome;
}

std::unique_ptr<std::istream> opened(const Input& input) {
  if (input.content) return std::make_unique<std::istringstream>(*input.content);
  auto file = std::make_unique<std::ifstream>(input.name, std::ios::binary);
  if (!*file) throw InputError(input.name, 0, "cannot be opened");
  return file;
}

/// A table has no instance apart from its rows, so there the placements are compared too.
bool needs_placements(const Packing& packing) {
  return packing.solution && std::ranges::any_of(packing.solution->placements, [](const Placement& placement) {
           return placement.radius.has_value();
         });
}

std::optional<std::string> compare(std::istream& certificate, const proofs::Proved& first_part,
                                   std::span<const Input> inputs, bool has_solution, const Request& request) {
  if (first_part.verdict.ends_with("weakly-simple")) {
    if (inputs[0].content) throw InputError("a certificate of weak simplicity is compared only with a file");
    return find_chain_mismatch(certificate, inputs[0].name, request.read);
  }
  FieldTower tower;
  Document document = load(inputs, request.read, tower);
  if (has_solution) {
    require_solutions(document);
  } else if (document.format->name == "native" || !needs_placements(document.packings[0])) {
    keep_instances(document);
  }
  for (const Packing& packing : document.packings) check_shapes(*packing.instance, request.threads);
  auto mismatch = find_mismatch(certificate, document.packings, tower);
  // The certificate's word on this is only a hint: it must not choose what the user's file means.
  if (mismatch && first_part.numbers != name_of(document.packings[0].numbers))
    *mismatch += " (it was made with --numbers " + first_part.numbers + ")";
  return mismatch;
}

}  // namespace

proofs::Outcome check(const Input& certificate, const Input* instance, const Input* solution,
                      const Request& request) {
  const auto text = opened(certificate);
  proofs::Outcome outcome = check_until(*text, request.certify_options().deadline);
  std::vector<Input> inputs;
  for (const Input* input : {instance, solution}) {
    if (input != nullptr) inputs.push_back(*input);
  }
  if (outcome.status == proofs::Outcome::Status::proved && !inputs.empty()) {
    text->clear();
    if (!text->seekg(0)) throw InputError(certificate.name, 0, "must be a regular file, since it is read twice");
    if (const auto mismatch = compare(*text, outcome.parts[0], inputs, solution != nullptr, request))
      outcome = {proofs::Outcome::Status::rejected, *mismatch, {}};
  }
  outcome.message = certificate.name + ": " + outcome.message;
  return outcome;
}

}  // namespace certipack::tasks
