#include "tests/fuzz/mutator.hpp"

#include <array>
#include <random>

#include "core/formats/registry.hpp"
#include "core/io/text.hpp"

namespace certipack::fuzz {
namespace {

constexpr std::string_view edge_numbers =
    "0 0 1 1 2 3 4 -1 -0 0.5 90 -180 360 1e-30 1e308 -1e309 1e-330 1e5000 1000 65536 2147483647 2147483648 "
    "4294967295 4294967296 144115188075855872 9223372036854775807 -9223372036854775808 18446744073709551616 "
    "0.33333333333333333333 1/3 \"1/3\" \"sqrt(2)\" null [] {} [0,1]";

constexpr std::array option_lines = {
    "--numbers binary32",     "--numbers binary64",     "--index 1",
    "--spacing 0.5",          "--margin sqrt(2)",       "--radius 1/3",
    "--container largest",    "--container none",       "--container periodic:4,4,4",
    "--container ball:9",     "--container box:9",      "--container centered-box:8,sqrt(5)",
    "--columns x,y,r",        "--columns skip,x1,x2,d", "--goal max-value",
    "--goal min-length",      "--goal min-cost",        "--goal min-scale",
    "--goal max-radius",      "--goal max-sum-radii",   "--goal independent-set",
    "--goal min-square-score"};

bool in_number(char c) { return is_digit(c) || c == '.'; }
bool in_word(char c) { return std::isalpha(static_cast<unsigned char>(c)) != 0 || c == '_'; }

class Mutator {
 public:
  Mutator(std::string text, const std::vector<std::string>& words, unsigned seed)
      : text_(std::move(text)), words_(words), random_(seed) {}

  std::string mutated() {
    switch (below(12)) {
      case 0:
      case 1:
      case 2:
        return replaced(run(in_number), number());
      case 3:
      case 4:
        return replaced(run(in_word), word());
      case 5:
        return replaced(group(), value());
      case 6:
        return without(below(2) == 0 ? lines() : element());
      case 7:
        return doubled(below(2) == 0 ? lines() : element());
      case 8:
        return replaced({lines().start, 0}, text_of(lines()));
      case 9:
      case 10:
        return with_member();
      default:
        return option() + "\n" + text_;
    }
  }

 private:
  struct Piece {
    std::size_t start;
    std::size_t length;
  };

  std::size_t below(std::size_t end) { return end == 0 ? 0 : random_() % end; }
  std::string one_of(const auto& texts) { return std::string(texts[below(texts.size())]); }
  std::size_t next_of(std::string_view characters, std::size_t from) const {
    return std::min(text_.find_first_of(characters, from), text_.size());
  }
  std::size_t anywhere() { return below(text_.size()); }
  std::string text_of(Piece piece) const { return text_.substr(piece.start, piece.length); }
  std::string replaced(Piece piece, const std::string& by) { return text_.replace(piece.start, piece.length, by); }

  Piece run(bool (*belongs)(char)) {
    std::size_t start = anywhere();
    while (start < text_.size() && !belongs(text_[start])) ++start;
    std::size_t end = start;
    while (end < text_.size() && belongs(text_[end])) ++end;
    while (start > 0 && belongs(text_[start - 1])) --start;
    return {start, end - start};
  }

  /// One or two, as DXF has them in pairs.
  Piece lines() {
    const std::size_t start = text_.rfind('\n', anywhere()) + 1;
    const std::size_t end = next_of("\n", below(2) == 0 ? start : next_of("\n", start) + 1);
    return {start, std::min(end + 1, text_.size()) - start};
  }

  /// From `start` up to the first of `ends` outside brackets, or to a bracket that closes an earlier one.
  Piece balanced(std::size_t start, std::string_view ends) const {
    std::size_t end = start;
    for (int depth = 0; end < text_.size(); ++end) {
      if (depth == 0 && end > start && ends.find(text_[end]) != std::string_view::npos) break;
      if (std::string_view("[{(<").find(text_[end]) != std::string_view::npos) ++depth;
      if (std::string_view("]})>").find(text_[end]) != std::string_view::npos && --depth < 0) break;
    }
    return {start, end - start};
  }
  Piece group() { return balanced(next_of("[{(<", anywhere()), ",\n< "); }
  /// With the separator before it.
  Piece element() {
    const std::string_view separator = below(2) == 0 ? "," : " <";
    return balanced(next_of(separator, anywhere()), separator);
  }

  std::string without(Piece piece) { return replaced(piece, ""); }
  std::string doubled(Piece piece) { return replaced({piece.start, 0}, text_of(piece)); }

  std::string number() {
    static const std::vector<std::string_view> edges = split_at(edge_numbers, ' ');
    return below(3) == 0 ? text_of(run(in_number)) : one_of(edges);
  }
  std::string word() { return words_.empty() || below(4) == 0 ? text_of(run(in_word)) : one_of(words_); }
  std::string value() {
    const std::size_t kind = below(4);
    return kind == 0 ? text_of(group()) : kind == 1 ? '"' + word() + '"' : number();
  }

  /// A member of a JSON object, an attribute in XML, or else a word and a number.
  std::string with_member() {
    const std::size_t at = next_of("{=\n", anywhere());
    if (text_[at] == '{') return replaced({at + 1, 0}, '"' + word() + "\": " + value() + ", ");
    if (text_[at] == '=') return replaced({text_.rfind(' ', at) + 1, 0}, word() + "='" + number() + "' ");
    return replaced({at, 0}, " " + word() + " " + number());
  }

  std::string option() {
    if (below(2) == 0) return one_of(option_lines);
    return (below(3) == 0 ? "--format " : "--to ") + std::string(all_formats()[below(all_formats().size())]->name);
  }

  std::string text_;
  const std::vector<std::string>& words_;
  std::minstd_rand random_;
};

}  // namespace

std::string mutated(std::string text, const std::vector<std::string>& words, unsigned seed) {
  return Mutator(std::move(text), words, seed).mutated();
}

}  // namespace certipack::fuzz
