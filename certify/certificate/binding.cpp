#include "certify/certificate/binding.hpp"

#include <algorithm>
#include <sstream>

#include "certify/certificate/chain.hpp"
#include "certify/certificate/statement.hpp"
#include "core/error.hpp"
#include "core/io/text.hpp"
#include "core/model/packing_field.hpp"
#include "core/numbers/algebraic.hpp"
#include "core/numbers/literal.hpp"

namespace certipack {
namespace {

using Words = std::vector<std::string_view>;

mpq_class rational_from(std::string_view word) {
  const auto slash = word.find('/');
  const Number value = parse_literal(word.substr(0, slash));
  return (slash == std::string::npos ? value : value / parse_literal(word.substr(slash + 1))).rational();
}

/// Nothing for a word that is no number.
std::optional<Number> value_of(std::string_view word, const Number& alpha) {
  if (word.find_first_not_of("0123456789-./[],") != std::string::npos) return std::nullopt;
  if (!word.starts_with('[')) return Number(rational_from(word));
  const Words coefficients = split_at(word.substr(1, word.size() - 2), ',');
  Number value;
  for (auto next = coefficients.rbegin(); next != coefficients.rend(); ++next)
    value = value * alpha + Number(rational_from(*next));
  return value;
}

class Comparison {
 public:
  Comparison(std::istream& certificate, FieldTower& tower) : certificate_(certificate), tower_(tower) {}

  /// Moves to the next line that starts with this word.
  bool skip_to(const std::string& word) {
    while (advance()) {
      if (line_.starts_with(word + " ")) return true;
    }
    return false;
  }
  const std::string& line() const { return line_; }

  /// From a part's `numbers` line.
  std::optional<std::string> compare_part(const NamedChain& chain) {
    std::string expected;
    CertificateWriter out([&](std::string_view text) { expected += text; });
    begin_part(out, field_of(chain));
    write_chain(out, chain);
    out.flush();
    return compare_lines(expected, "chain");
  }

  std::optional<std::string> compare_part(const Packing& packing) {
    const Instance& instance = *packing.instance;
    std::string expected;
    CertificateWriter out([&](std::string_view text) { expected += text; });
    begin_part(out, field_of(instance, packing.solution ? &*packing.solution : nullptr));
    write_instance(out, instance);
    out.flush();
    if (auto difference = compare_lines(expected, "instance")) return difference;
    if (!packing.solution) return std::nullopt;
    if (line_.starts_with("claim infeasible") || !advance()) return "the certificate has no placements";
    expected.clear();
    write_placements(out, instance, *packing.solution, chosen_setting(packing));
    out.flush();
    return compare_lines(expected, "solution");
  }

 private:
  bool advance() {
    ++line_number_;
    if (!std::getline(certificate_, line_)) return false;
    if (line_.ends_with('\r')) line_.pop_back();
    if (line_.ends_with(' ')) line_.pop_back();
    return true;
  }

  void begin_part(CertificateWriter& out, const std::shared_ptr<const Field>& field) {
    own_alpha_ = field ? generator_of(field) : Number();
    out.use_field(field);
    if (advance() && line_.starts_with("field ")) read_field();
  }

  void read_field() {
    const Words words = split_at(line_, ' ');
    std::vector<mpq_class> polynomial;
    std::transform(words.begin() + 3, words.end(), std::back_inserter(polynomial), rational_from);
    stated_alpha_ = tower_.root(polynomial, rational_from(words[1]), rational_from(words[2]));
    advance();
  }

  /// A radius or scale that the solution leaves open is the certificate's to choose, so its line is cut before it.
  Setting chosen_setting(const Packing& packing) {
    const Solution& solution = *packing.solution;
    if (!solution.scale) line_ = line_.substr(0, std::min(line_.find(" radius "), line_.find(" scale ")));
    return {std::nullopt, solution.scale};
  }

  bool matches(const std::string& expected) const {
    if (expected == line_ && expected.find('[') == std::string::npos) return true;
    const Words own = split_at(expected, ' ');
    const Words stated = split_at(line_, ' ');
    if (own.size() != stated.size()) return false;
    for (std::size_t i = 0; i < own.size(); ++i) {
      if (own[i] == stated[i] && !own[i].starts_with('[')) continue;
      if (i == 1 && own[0] == "item") return false;  // an id is text
      const auto value = value_of(own[i], own_alpha_);
      if (!value || value != value_of(stated[i], stated_alpha_)) return false;
    }
    return true;
  }

  std::optional<std::string> compare_lines(const std::string& text, const std::string& subject) {
    std::istringstream lines(text);
    for (std::string expected; std::getline(lines, expected); advance()) {
      if (matches(expected)) continue;
      return "line " + std::to_string(line_number_) + ": the certificate is about another " + subject +
             ": it has " + in_quotes(line_) + " where the file has " + in_quotes(expected);
    }
    return std::nullopt;
  }

  std::istream& certificate_;
  FieldTower& tower_;
  std::string line_;
  std::size_t line_number_ = 0;
  Number own_alpha_;
  Number stated_alpha_;
};

template <class Subject>
std::optional<std::string> compare_parts(std::istream& certificate, std::span<const Subject> packings,
                                         FieldTower& tower) {
  Comparison comparison(certificate, tower);
  comparison.skip_to("parts");
  const std::size_t parts = std::stoul(comparison.line().substr(comparison.line().find(' ')));
  if (packings.size() != 1 && packings.size() != parts) {
    return "the certificate has " + std::to_string(parts) + " parts, but the file has " +
           std::to_string(packings.size()) + "; choose one with --index";
  }
  for (std::size_t part = 0; part < parts; ++part) {
    if (!comparison.line().starts_with("numbers ")) comparison.skip_to("numbers");
    if (auto mismatch = comparison.compare_part(packings[packings.size() == 1 ? 0 : part])) return mismatch;
  }
  return std::nullopt;
}

}  // namespace

std::optional<std::string> find_mismatch(std::istream& certificate, std::span<const Packing> packings,
                                         FieldTower& tower) {
  return compare_parts(certificate, packings, tower);
}

std::optional<std::string> find_chain_mismatch(std::istream& certificate, const std::string& path,
                                               const ReadOptions& options) {
  FieldTower tower;
  const std::vector<NamedChain> chains = read_chains(path, options, tower);
  certificate.clear();
  if (!certificate.seekg(0)) throw InputError("the certificate must be a regular file, since it is read twice");
  return compare_parts(certificate, std::span(chains), tower);
}

}  // namespace certipack
