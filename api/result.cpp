#include <mpfr.h>

#include "core/io/atomic_file.hpp"
#include "core/numbers/spelling.hpp"
#include "tasks/report.hpp"

#include "access.hpp"

namespace certipack {
inline namespace v1 {
namespace {

double nearest_double(const mpq_class& rational) {
  MPFR_DECL_INIT(rounded, 53);
  mpfr_set_q(rounded, rational.get_mpq_t(), MPFR_RNDN);
  return mpfr_get_d(rounded, MPFR_RNDN);
}

std::vector<Value> values_of(const Point& point) {
  std::vector<Value> values;
  for (const Number& coordinate : point) values.push_back(Access::value(coordinate));
  return values;
}

std::optional<Value> value_if_any(const std::optional<Number>& number) {
  return number ? std::optional(Access::value(*number)) : std::nullopt;
}

Placement placement_of(const Packing& packing, std::size_t index) {
  const inner::Placement& placement = packing.solution->placements[index];
  const bool is_permuted = placement.rotation.kind() == Rotation::Kind::axes;
  const Rotation turn = is_permuted ? Rotation() : placement.rotation;
  const Axes axes = is_permuted ? placement.rotation.axes() : Axes();
  return {item_name(packing, index),      values_of(placement.at),    Access::value(turn.cos()),
          Access::value(turn.sin()),      {axes.begin(), axes.end()}, placement.mirror,
          value_if_any(placement.radius), placement.container,        placement.sheet};
}

const Judgement* judgement_of(const tasks::Result& result) {
  return result.answer() != nullptr && result.answer()->judgement ? &*result.answer()->judgement : nullptr;
}

}  // namespace

Value Access::value(const Number& number) {
  return guarded([&] {
    const mpq_class rational =
        (number.is_rational() ? number : round_to_digits(number, 40, Rounding::nearest)).rational();
    return Value{rational.get_str(), number.is_rational(), nearest_double(rational)};
  });
}

Verdict Result::verdict() const {
  switch (data_->verdict()) {
    case inner::Verdict::valid:
      return Verdict::valid;
    case inner::Verdict::invalid:
      return Verdict::invalid;
    case inner::Verdict::feasible:
      return Verdict::feasible;
    case inner::Verdict::infeasible:
      return Verdict::infeasible;
    case inner::Verdict::unknown:
      break;
  }
  return Verdict::unknown;
}

bool Result::ok() const { return exit_status_of(data_->verdict()) == ExitStatus::yes; }
std::string Result::message() const { return data_->message(); }
std::size_t Result::violation_count() const { return violations_in(data_->answers()); }
std::vector<std::string> Result::unchecked() const { return gathered(data_->answers(), &Packing::unchecked); }
std::vector<std::string> Result::warnings() const { return gathered(data_->answers(), &Packing::warnings); }

std::vector<Result> Result::results() const {
  std::vector<Result> results;
  for (tasks::Result& part : data_->parts()) results.push_back(Access::result(std::move(part)));
  return results;
}

std::optional<Value> Result::objective() const {
  const Judgement* judgement = judgement_of(*data_);
  if (judgement == nullptr || !judgement->objective) return std::nullopt;
  Value value = Access::value(judgement->objective->value);
  value.exact = judgement->objective->exact;
  return value;
}

std::optional<Value> Result::bound() const {
  const Answer* answer = data_->answer();
  return answer != nullptr && answer->refutation ? value_if_any(answer->refutation->bound) : std::nullopt;
}

bool Result::optimal() const { return data_->answer() != nullptr && data_->answer()->is_optimal(); }

std::vector<Violation> Result::violations() const {
  const Judgement* judgement = judgement_of(*data_);
  if (judgement == nullptr) return {};
  std::vector<Violation> violations;
  for (const inner::Violation& found : judgement->violations) {
    violations.push_back({std::string(name_of(found.kind)), found.placements,
                          values_of(found.witness ? found.witness->point : Point()), value_if_any(found.depth),
                          found.message});
  }
  return violations;
}

std::vector<Placement> Result::placements() const {
  if (judgement_of(*data_) == nullptr) return {};
  const Packing& packing = data_->answer()->packing;
  std::vector<Placement> placements;
  for (std::size_t index = 0; index < packing.solution->placements.size(); ++index)
    placements.push_back(Access::guarded([&] { return placement_of(packing, index); }));
  return placements;
}

std::string Result::report() const {
  return Access::guarded([&] { return data_->report(); });
}
std::string Result::summary() const {
  return Access::guarded([&] { return data_->summary(); });
}

std::string Result::svg() const {
  return Access::guarded([&] { return data_->picture(); });
}

std::string Result::solution(const std::string& format, std::vector<std::string>* lost) const {
  std::vector<std::string> ignored;
  return Access::guarded([&] { return data_->solution(format, lost != nullptr ? *lost : ignored); });
}

void Result::write_solution(const std::string& path, const std::string& format,
                            std::vector<std::string>* lost) const {
  const std::string text = solution(format, lost);
  Access::guarded([&] { write_file(path, text); });
}

std::string Result::certificate() const {
  return Access::guarded([&] { return data_->certificate(nullptr); });
}

void Result::write_certificate(const std::string& path) const {
  Access::guarded([&] { data_->write_certificate(path, nullptr); });
}

}  // namespace v1
}  // namespace certipack
