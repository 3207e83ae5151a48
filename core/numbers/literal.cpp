#include "core/numbers/literal.hpp"

#include <algorithm>
#include <array>
#include <charconv>

#include "core/error.hpp"
#include "core/io/text.hpp"
#include "core/limits.hpp"

namespace certipack {
namespace {

constexpr std::array<std::string_view, 3> mode_names = {"decimal", "binary64", "binary32"};

struct Parts {
  bool negative = false;
  std::string_view whole;
  std::string_view fraction;
  long exponent = 0;
};

bool take_sign(std::string_view& text) {
  const bool negative = text.starts_with('-');
  if (negative || text.starts_with('+')) text.remove_prefix(1);
  return negative;
}

std::string_view take_digits(std::string_view& text) {
  std::size_t count = 0;
  while (count < text.size() && is_digit(text[count])) ++count;
  const std::string_view digits(text.data(), count);
  text.remove_prefix(count);
  return digits;
}

std::optional<Parts> split(std::string_view text) {
  Parts parts;
  parts.negative = take_sign(text);
  parts.whole = take_digits(text);
  if (text.starts_with('.')) {
    text.remove_prefix(1);
    parts.fraction = take_digits(text);
  }
  if (parts.whole.empty() && parts.fraction.empty()) return std::nullopt;
  if (text.empty()) return parts;
  if (std::string_view("eEdD").find(text[0]) == std::string_view::npos) return std::nullopt;
  text.remove_prefix(1);
  const bool negative = take_sign(text);
  const std::string_view digits = take_digits(text);
  if (digits.empty() || !text.empty()) return std::nullopt;
  for (const char digit : digits)
    parts.exponent = std::min(parts.exponent * 10 + (digit - '0'), limits::exponent + 1);
  if (negative) parts.exponent = -parts.exponent;
  return parts;
}

/// What is wrong with a spelling of NaN or infinity; empty for any other text.
std::string_view special_value(std::string_view text) {
  take_sign(text);
  if (text.size() > 12) return {};
  const std::string lower = lower_case(text);
  if (lower == "nan" || lower.starts_with("nan(") || lower.starts_with("1.#")) return " is NaN, not a number";
  return lower == "inf" || lower == "infinity" ? " is infinite, not a finite number" : "";
}

Parts checked_parts(std::string_view text) {
  const auto parts = split(text);
  if (!parts) {
    const std::string_view special = special_value(text);
    throw BadValue(in_quotes(text) + std::string(special.empty() ? " is not a number" : special));
  }
  if (std::abs(parts->exponent) > limits::exponent) {
    throw BadValue("the exponent of " + in_quotes(text) + " passes the limit of " +
                   std::to_string(limits::exponent));
  }
  if (parts->whole.size() + parts->fraction.size() > limits::digits) {
    throw BadValue(in_quotes(text) + " passes the limit of " + std::to_string(limits::digits) + " digits");
  }
  return *parts;
}

Number exact_value(Parts parts) {
  while (parts.whole.starts_with('0')) parts.whole.remove_prefix(1);
  while (parts.fraction.ends_with('0')) parts.fraction.remove_suffix(1);
  const long places = static_cast<long>(parts.fraction.size()) - parts.exponent;
  while (parts.whole.empty() && parts.fraction.starts_with('0')) parts.fraction.remove_prefix(1);
  if (static_cast<long>(parts.whole.size() + parts.fraction.size()) - std::min(places, 0L) <= 18) {
    std::int64_t mantissa = 0;
    for (const char digit : parts.whole) mantissa = mantissa * 10 + (digit - '0');
    for (const char digit : parts.fraction) mantissa = mantissa * 10 + (digit - '0');
    if (mantissa == 0) return {};
    for (long i = places; i < 0; ++i) mantissa *= 10;
    return Number::decimal(parts.negative ? -mantissa : mantissa, static_cast<int>(std::max(places, 0L)));
  }
  mpq_class value = power(10, -places);
  value.get_num() *= mpz_class((parts.negative ? "-0" : "0") + std::string(parts.whole).append(parts.fraction), 10);
  value.canonicalize();
  return Number(std::move(value));
}

template <class Float>
Number nearest_float(std::string_view text, const Parts& parts) {
  std::string respelled;
  if (text.find_first_of("dD") != std::string_view::npos) {
    text = respelled = std::string(text).replace(text.find_first_of("dD"), 1, "e");
  }
  if (text.starts_with('+')) text.remove_prefix(1);
  Float value = 0;
  if (std::from_chars(text.data(), text.data() + text.size(), value).ec == std::errc()) {
    return Number::from_double(value);
  }
  if (abs(exact_value(parts)) > 1) throw BadValue(in_quotes(text) + " passes the limit of the chosen float format");
  return {};
}

}  // namespace

std::string_view name_of(NumberMode mode) { return mode_names.at(static_cast<std::size_t>(mode)); }

std::optional<NumberMode> number_mode_named(std::string_view name) {
  const auto* found = std::ranges::find(mode_names, name);
  if (found == mode_names.end()) return std::nullopt;
  return static_cast<NumberMode>(found - mode_names.begin());
}

Number parse_literal(std::string_view text, NumberMode mode) {
  if (const auto whole = short_integer(text, mode)) return *whole;
  const Parts parts = checked_parts(text);
  if (mode == NumberMode::decimal) return exact_value(parts);
  return mode == NumberMode::binary64 ? nearest_float<double>(text, parts) : nearest_float<float>(text, parts);
}

bool looks_like_literal(std::string_view text) { return split(text) || !special_value(text).empty(); }

Number rounding_slack(std::string_view text) {
  const Parts parts = checked_parts(text);
  return half(Number(power(10, parts.exponent - static_cast<long>(parts.fraction.size()))));
}

std::string in_quotes(std::string_view text) {
  constexpr std::size_t longest = 60;
  std::size_t length = std::min(text.size(), longest);
  while (length > 0 && length < text.size() && (text[length] & 0xC0) == 0x80) --length;  // keep UTF-8 whole
  std::string result(text.substr(0, length));
  std::ranges::replace_if(
      result, [](char c) { return static_cast<unsigned char>(c) < ' '; }, '?');
  return "'" + result + (length < text.size() ? "...'" : "'");
}

}  // namespace certipack
