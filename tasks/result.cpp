#include "tasks/result.hpp"

#include "certify/certificate/certificate.hpp"
#include "tasks/picture/picture.hpp"
#include "tasks/report.hpp"
#include "tasks/writing.hpp"

namespace certipack::tasks {

Result::Result(Task task, std::span<const Input> inputs, const Request& request) : threads_(request.threads) {
  try {
    FieldTower tower;
    Document document = load(inputs, request.read, tower);
    format_ = &output_format(request.to, &document);
    owner_ = std::make_shared<const std::vector<Answer>>(task(std::move(document), request));
    answers_ = *owner_;
  } catch (const Undecided& limit) {
    limit_ = limit.what();
  } catch (const std::bad_alloc&) {
    limit_ = "out of memory";
  }
}

std::vector<Result> Result::parts() const {
  std::vector<Result> parts(answer() != nullptr ? 0 : answers_.size(), *this);
  for (std::size_t index = 0; index < parts.size(); ++index) parts[index].answers_ = answers_.subspan(index, 1);
  return parts;
}

Verdict Result::verdict() const { return answers_.empty() ? Verdict::unknown : worst_verdict(answers_); }

std::string Result::message() const {
  const auto unknown = std::ranges::find(answers_, Verdict::unknown, &Answer::verdict);
  return unknown == answers_.end() ? limit_ : unknown->message;
}

std::string Result::report() const {
  return answers_.empty() ? failure_report(ExitStatus::unknown, limit_, true) : json_report(answers_);
}

std::string Result::summary() const {
  return answers_.empty() ? failure_report(ExitStatus::unknown, limit_, false) : text_report(answers_);
}

std::string Result::solution(std::string_view format, std::vector<std::string>& lost) const {
  const Format& chosen = output_format(format.empty() ? format_name() : format);
  auto text = solutions_text(answers_, chosen, "", threads_, lost);
  if (!text) throw InputError("there is no solution, since the verdict is " + std::string(name_of(verdict())));
  return std::move(*text);
}

std::string Result::picture() const {
  if (answers_.empty()) throw InputError("there is nothing to draw, since the verdict is unknown");
  return draw(answers_);
}

std::vector<Answer> Result::with_evidence(const std::atomic<bool>* interrupted) const {
  if (verdict() == Verdict::unknown) throw InputError("there is no certificate, since the verdict is unknown");
  const Deadline deadline(Deadline::never, interrupted);
  std::vector<Answer> answers(answers_.begin(), answers_.end());
  for (Answer& answer : answers) {
    if (!answer.judgement || answer.judgement->evidence) continue;
    answer.judgement = certipack::certify(*answer.packing.instance, answer.packing.solution.value(),
                                          {threads_, deadline, 1, true});
  }
  return answers;
}

std::string Result::certificate(const std::atomic<bool>* interrupted) const {
  std::string text;
  certipack::write_certificate(with_evidence(interrupted), [&](std::string_view part) { text += part; });
  return text;
}

void Result::write_certificate(const std::string& path, const std::atomic<bool>* interrupted) const {
  write_certificate_file(with_evidence(interrupted), path);
}

}  // namespace certipack::tasks
