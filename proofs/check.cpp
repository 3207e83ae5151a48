#include "check.hpp"

#include "chain.hpp"
#include "errors.hpp"
#include "refutation.hpp"
#include "validity.hpp"

namespace certipack::proofs {
namespace {

std::optional<mpq_class> read_figure(Reader& reader, std::string_view name, std::optional<std::string>& spelling) {
  reader.expect(name);
  if (reader.take("none")) return std::nullopt;
  return reader.rational_from(spelling.emplace(reader.word()));
}

/// The figure is the objective or, where that is irrational, on its worse side within a relative 2^-100.
void check_objective(const Packing& packing, const mpq_class& figure) {
  const Real objective = objective_of(packing);
  const Real shortfall = packing.instance.is_minimised() ? figure - objective : objective - figure;
  require(shortfall >= 0, "the objective is worse than claimed");
  require(shortfall <= mpq_class(abs(figure) * power_of_two(-100)), "the objective is not the one claimed");
}

/// Returns the verdict.
std::string check_chain(Reader& reader) {
  const Shape polygon = read_shape(reader, 2);
  require(polygon.kind == Shape::Kind::polygon, "a chain is a polygon");
  reader.line("claim");
  std::string verdict(reader.word());
  if (verdict != "weakly-simple" && verdict != "not-weakly-simple") reader.fail("the verdict is unknown");
  (verdict == "weakly-simple" ? check_weakly_simple : check_not_weakly_simple)(reader, polygon);
  return verdict;
}

Proved check_part(Reader& reader) {
  Proved proved;
  reader.line("numbers");
  proved.numbers = reader.word();
  if (proved.numbers != "decimal" && proved.numbers != "binary64" && proved.numbers != "binary32")
    reader.fail("unknown kind of numbers");
  std::string_view next = reader.line();
  reader.read_field(next == "field");
  if (next == "field") next = reader.line();
  if (next == "chain") {
    proved.verdict = check_chain(reader);
    return proved;
  }
  if (next != "instance") reader.fail("expected the instance");
  const Instance instance = read_instance(reader);

  reader.line("claim");
  const std::string& verdict = proved.verdict = reader.word();
  const auto objective = read_figure(reader, "objective", proved.objective);
  const auto bound = read_figure(reader, "bound", proved.bound);
  if (verdict == "infeasible") {
    require(!objective && !bound, "an infeasible instance has no objective and no bound");
    check_refutation(reader, instance, std::nullopt);
    return proved;
  }
  if (verdict != "valid" && verdict != "feasible" && verdict != "invalid") reader.fail("the verdict is unknown");
  const Packing packing = read_packing(reader, instance);
  if (objective) check_objective(packing, *objective);
  (verdict == "invalid" ? check_fault : check_validity)(reader, packing);
  if (verdict == "feasible") {
    mpz_class copies;
    for (const Item& item : instance.items) copies += item.quantity;
    require(copies == packing.placements.size(), "a feasible instance has every copy placed");
  }
  if (bound) check_refutation(reader, instance, bound);
  proved.optimal = verdict != "invalid" && objective && objective == bound;
  return proved;
}

}  // namespace

Outcome check(std::istream& certificate) {
  Reader reader(certificate);
  const auto here = [&](const char* cause) {
    return "line " + std::to_string(reader.line_number()) + ": " + cause;
  };
  try {
    reader.line("certipack-certificate");
    if (!reader.take("1")) reader.fail("this checker reads version 1");
    reader.line("parts");
    Outcome outcome;
    for (const std::size_t parts = reader.integer(1, 1L << 31); outcome.parts.size() < parts;)
      outcome.parts.push_back(check_part(reader));
    reader.line("end");
    reader.finish();
    return outcome;
  } catch (const Rejected& error) {
    return {Outcome::Status::rejected, here(error.what()), {}};
  } catch (const Unreadable& error) {
    return {Outcome::Status::unreadable, error.what(), {}};
  } catch (const GaveUp& error) {
    return {Outcome::Status::gave_up, here(error.what()), {}};
  } catch (const std::bad_alloc&) {
    return {Outcome::Status::gave_up, here("out of memory"), {}};
  }
}

}  // namespace certipack::proofs
