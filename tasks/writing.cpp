#include "tasks/writing.hpp"

#include "certify/certificate/certificate.hpp"
#include "certify/certify.hpp"
#include "core/formats/registry.hpp"
#include "core/io/atomic_file.hpp"
#include "core/model/validate.hpp"

namespace certipack::tasks {
namespace {

void confirm_as_written(const Format& format, const Source& written, std::span<const Answer* const> answers,
                        unsigned threads) {
  const ReadOptions options;
  FieldTower tower;
  const auto instance = format.takes_instance && answers.size() == 1 ? answers[0]->packing.instance : nullptr;
  const Document document = format.read(written, {options, tower, instance});
  for (std::size_t i = 0; i < answers.size(); ++i) {
    if (answers[i]->verdict == Verdict::invalid) continue;
    const Packing& packing = document.packings.at(i);
    validate(*packing.instance, packing.solution.value());
    if (certify(*packing.instance, *packing.solution, {threads, {}, 0, false}).valid()) continue;
    written.fail(0, "the packing would not be valid as the " + std::string(format.name) +
                        " format writes it; write the native format, or repair it with --to " +
                        std::string(format.name));
  }
}

}  // namespace

const Format& output_format(std::string_view name, const Document* input) {
  const Format& format =
      name == "input" && input != nullptr ? *input->format : format_named(name.empty() ? "native" : name);
  if (format.write == nullptr)
    throw InputError("the " + std::string(format.name) + " format is read, but not written");
  return format;
}

std::optional<std::string> solutions_text(std::span<const Answer> answers, const Format& format,
                                          const std::string& file, unsigned threads,
                                          std::vector<std::string>& lost) {
  std::vector<const Answer*> solved;
  std::vector<Packing> packings;
  for (const Answer& answer : answers) {
    if (!answer.judgement) continue;
    solved.push_back(&answer);
    packings.push_back(answer.packing);
  }
  if (solved.empty()) return std::nullopt;
  std::string text = format.write(packings, lost);
  if (format.name != "native") confirm_as_written(format, Source(file, text), solved, threads);
  return text;
}

void write_certificate_file(std::span<const Answer> answers, const std::string& path) {
  AtomicFile file(path);
  write_certificate(answers, [&](std::string_view text) { file.write(text); });
  file.commit();
}

}  // namespace certipack::tasks
