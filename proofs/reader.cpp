#include "reader.hpp"

#include <algorithm>
#include <charconv>

#include "errors.hpp"

namespace certipack::proofs {
namespace {

std::optional<long> to_long(std::string_view text) {
  long value = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
  return error == std::errc() && end == text.data() + text.size() ? std::optional(value) : std::nullopt;
}

bool is_digits(std::string_view text) {
  return !text.empty() && std::ranges::all_of(text, [](char c) { return c >= '0' && c <= '9'; });
}

std::string shown(std::string_view text) { return "'" + printable(std::string(text.substr(0, 40))) + "'"; }

}  // namespace

void Reader::fail(const std::string& cause) const {
  throw Unreadable("line " + std::to_string(line_number_) + ": " + cause);
}

std::string_view Reader::line() {
  if (has_more()) fail("unexpected " + shown(rest_));
  ++line_number_;
  if (!std::getline(input_, buffer_).good()) fail("the certificate is cut off");
  if (buffer_.ends_with('\r')) buffer_.pop_back();
  rest_ = buffer_;
  return word();
}

void Reader::line(std::string_view first_word) {
  if (const std::string_view found = line(); found != first_word)
    fail("expected " + shown(first_word) + ", found " + shown(found));
}

void Reader::finish() {
  if (has_more() || input_.peek() != std::istream::traits_type::eof()) fail("text follows the end");
}

std::string_view Reader::word() {
  std::size_t length = 0;
  while (length < rest_.size() && rest_[length] != ' ') ++length;
  if (length == 0) fail("a word is missing");
  const std::string_view found = rest_.substr(0, length);
  rest_.remove_prefix(std::min(length + 1, rest_.size()));
  return found;
}

bool Reader::take(std::string_view expected) {
  if (!rest_.starts_with(expected) || (rest_.size() > expected.size() && rest_[expected.size()] != ' '))
    return false;
  word();
  return true;
}

void Reader::expect(std::string_view expected) {
  if (!take(expected)) fail("expected " + shown(expected) + ", found " + shown(rest_));
}

long Reader::integer(long least, long most) {
  const std::string_view text = word();
  const auto value = to_long(text);
  if (!value || *value < least || *value > most) {
    fail(shown(text) + " is not a whole number from " + std::to_string(least) + " to " + std::to_string(most));
  }
  return *value;
}

std::size_t Reader::index(std::size_t size) {
  return static_cast<std::size_t>(integer(0, static_cast<long>(size) - 1));
}

mpq_class Reader::rational_from(std::string_view text) const {
  const std::string_view size = text.substr(text.starts_with('-') ? 1 : 0);
  const std::string whole(size.substr(0, size.find_first_of("./")));
  const std::string rest(size.substr(std::min(whole.size() + 1, size.size())));
  if (!is_digits(whole) || (whole.size() < size.size() && !is_digits(rest))) fail(shown(text) + " is not a number");
  const bool is_fraction = whole.size() < size.size() && size[whole.size()] == '/';
  const mpz_class denominator(is_fraction ? rest : "1" + std::string(rest.size(), '0'), 10);
  if (denominator == 0) fail("a denominator is zero");
  return mpq_class(mpz_class(is_fraction ? whole : whole + rest, 10)) / denominator *
         (size.size() < text.size() ? -1 : 1);
}

Value Reader::number() {
  std::string_view text = word();
  if (const auto whole = to_long(text)) return *whole;
  if (!text.starts_with('[')) return Real(rational_from(text));
  if (!field_ || !text.ends_with(']')) fail(shown(text) + " needs a field and a closing bracket");
  std::vector<mpq_class> coefficients;
  mpz_class denominator = 1;
  for (text.remove_suffix(1); !text.empty();) {
    const std::string_view coefficient = text.substr(1, text.find(',', 1) - 1);
    denominator = lcm(denominator, coefficients.emplace_back(rational_from(coefficient)).get_den());
    text.remove_prefix(coefficient.size() + 1);
  }
  Polynomial numerator;
  for (const mpq_class& coefficient : coefficients)
    numerator.emplace_back(mpq_class(coefficient * denominator).get_num());
  return Real(Element(std::move(numerator), denominator, field_.get()));
}

std::vector<Value> Reader::numbers(std::size_t amount) {
  std::vector<Value> result;
  result.reserve(std::min(amount, rest_.size()));
  while (result.size() < amount) result.push_back(number());
  return result;
}

void Reader::read_field(bool present) {
  field_.reset();
  if (!present) return;
  const mpq_class low = rational();
  const mpq_class high = rational();
  Polynomial polynomial;
  while (has_more()) {
    const mpq_class coefficient = rational();
    if (coefficient.get_den() != 1) fail("the field's coefficients are integers");
    polynomial.push_back(coefficient.get_num());
  }
  field_ = std::make_unique<Field>(std::move(polynomial), low, high);
}

}  // namespace certipack::proofs
