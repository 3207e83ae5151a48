#include "tasks/options.hpp"

#include <charconv>

namespace certipack::tasks {
namespace {

using Text = const std::string&;

template <class T>
T number_up_to(T most, Text text) {
  T value{};
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
  if (error == std::errc() && end == text.data() + text.size() && !text.starts_with('-') && value <= most)
    return value;
  throw BadValue("needs a number from 0 to " + std::to_string(static_cast<std::uint64_t>(most)) + ", not " +
                 in_quotes(text));
}

std::uint64_t count_in(Text text) { return number_up_to<std::uint64_t>(UINT64_MAX, text); }

template <std::string Request::*member>
void store_text(Request& request, Text text) {
  request.*member = text;
}

template <std::string ReadOptions::*member>
void store_reading(Request& request, Text text) {
  request.read.*member = text;
}

void store_numbers(Request& request, Text name) {
  const auto mode = number_mode_named(name);
  if (!mode) throw BadValue("is decimal, binary64 or binary32, not " + in_quotes(name));
  request.read.numbers = *mode;
}

void store_goal(Request& request, Text name) {
  request.read.goal = goal_named(name);
  if (!request.read.goal)
    throw InputError("there is no goal " + in_quotes(name) + "; the goals are " + goal_names());
}

using enum Option::Group;

constexpr Option options[] = {
    {"--threads", "N", "Default: one for each core", general,
     [](Request& request, Text text) { request.read.threads = request.threads = number_up_to(4096U, text); }},
    {"--time-limit", "SECONDS", "Give up after this long", general,
     [](Request& request, Text text) { request.time_limit = number_up_to(1e9, text); }},
    {"--to", "FORMAT", "The format for -o (default native); solve and repair also take input", writing,
     store_text<&Request::to>},
    {"--max-violations", "N", "List this many of each kind (default 25)", violations,
     [](Request& request, Text text) { request.listed_violations = std::max<std::uint64_t>(count_in(text), 1); }},
    {"--format", "FORMAT", "The (last) file's format, instead of detecting it", reading,
     store_reading<&ReadOptions::format>},
    {"--index", "K", "Only the K-th packing of the file, from 0", reading,
     [](Request& request, Text text) { request.read.index = count_in(text); }},
    {"--numbers", "KIND", "decimal (default), binary64 or binary32: what a literal means", reading, store_numbers},
    {"--container", "SHAPE",
     "For a table: box:W,H[,...], centered-box:..., periodic:..., ball:R or none; for a layout also largest",
     reading, store_reading<&ReadOptions::container>},
    {"--radius", "R", "For a table: the common radius", reading, store_reading<&ReadOptions::radius>},
    {"--goal", "GOAL", "For a table: the goal", reading, store_goal},
    {"--columns", "NAMES", "For a table: its columns, such as index,x,y,r", reading,
     store_reading<&ReadOptions::columns>},
    {"--spacing", "D", "Also require this distance between items", reading, store_reading<&ReadOptions::spacing>},
    {"--margin", "D", "Also require this distance from the container", reading,
     store_reading<&ReadOptions::margin>},
    {"--seed", "N", "Of the random choices (default 1)", search,
     [](Request& request, Text text) { request.seed = count_in(text); }},
    {"--iterations", "N", "Stop the search after this many rounds", search,
     [](Request& request, Text text) { request.iterations = count_in(text); }},
    {"--algorithm", "ALGORITHM", "Instead of the default for the instance", search,
     store_text<&Request::algorithm>},
    {"--epsilon", "E", "The accuracy of an approximation scheme", search, store_text<&Request::epsilon>},
    {"--k", "K", "The parameter of a parameterised algorithm", search,
     [](Request& request, Text text) { request.k = count_in(text); }},
    {"--constants", "LIST", "The grids and depths of an approximation algorithm: paper, or numbers", solving,
     store_text<&Request::constants>},
    {"--delta", "D", "For convex-augmented(-optimal): enlarge the side by this share (default 0.1)", solving,
     store_text<&Request::delta>},
    {"--digits", "N", "Report the centres to N decimal places", deciding,
     [](Request& request, Text text) { request.digits = number_up_to(10'000L, text); }},
    {"--drop", "", "If a pack-all instance cannot keep every item, repair it as max-value", repairing,
     [](Request& request, Text) { request.drop = true; }},
};

}  // namespace

void Option::set(Request& request, const std::string& text) const {
  try {
    if (text.empty() && !value.empty()) throw BadValue("needs a value");
    store(request, text);
  } catch (const BadValue& error) {
    throw InputError(std::string(name) + " " + error.what());
  }
}

std::span<const Option> all_options() { return options; }

const Option* option_named(std::string_view name) {
  const auto* found = std::ranges::find(options, name, &Option::name);
  return found == std::end(options) ? nullptr : found;
}

}  // namespace certipack::tasks
