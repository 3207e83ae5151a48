// The C++ interface of certipack. It needs C++17 and nothing but the standard library; docs/cpp.md has examples.
// Any thread may call any of it. Nothing is printed, and no signal handler is set.

#pragma once

#include <atomic>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <stdexcept>
#include <string>
#include <vector>

#pragma GCC visibility push(default)

namespace certipack {
inline namespace v1 {

/// Such as "0.2.0".
std::string version();

/// Unusable input or options, or a file that cannot be written. The message has the file, line and cause.
struct InputError : std::runtime_error {
  using std::runtime_error::runtime_error;
};

/// A certificate does not prove its claim, or is about other files.
struct Rejected : std::runtime_error {
  using std::runtime_error::runtime_error;
};

/// A limit came before a certificate was checked or written. Elsewhere a limit gives Verdict::unknown.
struct Undecided : std::runtime_error {
  using std::runtime_error::runtime_error;
};

/// Where a solver puts one copy of an item: mirrored (x to -x), turned counter-clockwise, then moved by `at`.
struct Move {
  std::string item = {};
  std::vector<double> at = {};
  double degrees = 0;  ///< at most one of the two angles is not 0
  double radians = 0;
  bool mirror = false;
  std::optional<double> radius = {};  ///< for a "free" ball
  std::size_t container = 0;
  std::size_t sheet = 0;
};

/// An instance, a solution, both, or a certificate. Doubles mean exactly what they hold; NaN is an InputError.
class Input {
 public:
  /// In any format, which is detected by content.
  static Input file(const std::string& path);
  /// The content of such a file. The name is for messages.
  static Input text(std::string content, const std::string& name = "text");
  /// Rows of `columns` cells, one after the other: a ball's centre, then its radius if it has its own.
  static Input balls(const std::vector<double>& cells, std::size_t columns);
  /// A solution without its instance.
  static Input moves(const std::vector<Move>& moves);

 private:
  friend struct Access;
  struct Data;
  explicit Input(std::shared_ptr<const Data> data) : data_(std::move(data)) {}
  std::shared_ptr<const Data> data_;
};

/// As the command line's options of the same names. An empty string means "not given", and a function ignores what
/// its command does not take. Later releases add members at the end.
struct Options {
  std::string format = {};
  std::optional<std::size_t> index = {};
  std::string numbers = {};
  std::string container = {};
  std::string radius = {};
  std::string goal = {};
  std::string columns = {};
  std::string spacing = {};
  std::string margin = {};
  std::string to = {};  ///< the format of Result::solution, whose numbers solve and repair keep to
  unsigned threads = 0;
  std::optional<double> time_limit = {};
  std::size_t max_violations = 25;
  std::uint64_t seed = 1;
  std::optional<std::uint64_t> iterations = {};
  std::string algorithm = {};
  std::string epsilon = {};
  std::string delta = {};
  std::string constants = {};
  std::optional<std::uint64_t> k = {};
  bool drop = false;
  /// Once it is true, the call ends as at its time limit.
  const std::atomic<bool>* interrupt = nullptr;
  /// Takes a line of news from a search, on any thread.
  std::function<void(const std::string&)> progress = {};
};

enum class Verdict { valid, invalid, feasible, infeasible, unknown };

struct Value {
  std::string rational;  ///< "p" or "p/q", as GMP and Boost read it
  bool exact = true;     ///< if not, 40 digits of an irrational number; those of an objective err on the worse side
  double approximate = 0;
};

struct Violation {
  std::string kind;                     ///< "overlap", "outside", and so on, as in a report
  std::vector<std::size_t> placements;  ///< positions in the solution
  std::vector<Value> witness;           ///< a point that shows it; may be empty
  std::optional<Value> depth;           ///< rough
  std::string message;
};

/// As a Move, but exact.
struct Placement {
  std::string item;
  std::vector<Value> at;
  Value cos;
  Value sin;
  std::vector<std::size_t> axes;  ///< for a box whose axes are permuted: where each coordinate comes from
  bool mirror = false;
  std::optional<Value> radius;
  std::size_t container = 0;
  std::size_t sheet = 0;
};

/// Immutable, and cheap to copy.
class Result {
 public:
  /// For several packings, the worst.
  Verdict verdict() const;
  /// Whether the verdict is valid or feasible. Look at unchecked() too, for another program's file.
  bool ok() const;
  /// Why the verdict is unknown.
  std::string message() const;
  std::size_t violation_count() const;
  /// Constraints in another program's file that were not checked.
  std::vector<std::string> unchecked() const;
  std::vector<std::string> warnings() const;

  /// For an input of several packings, a result each; the five functions after this one then give nothing.
  std::vector<Result> results() const;
  /// An invalid packing may have one too.
  std::optional<Value> objective() const;
  std::optional<Value> bound() const;
  bool optimal() const;
  std::vector<Violation> violations() const;
  std::vector<Placement> placements() const;

  /// What the command prints with --json, and without it.
  std::string report() const;
  std::string summary() const;
  std::string svg() const;

  /// These throw InputError if there is nothing to write, or if a valid packing would not be valid in that format.
  /// `lost` gets a sentence for each thing that the format cannot say. Files are written atomically.
  std::string solution(const std::string& format = "", std::vector<std::string>* lost = nullptr) const;
  void write_solution(const std::string& path, const std::string& format = "",
                      std::vector<std::string>* lost = nullptr) const;
  std::string certificate() const;
  void write_certificate(const std::string& path) const;

 private:
  friend struct Access;
  struct Data;
  explicit Result(std::shared_ptr<const Data> data) : data_(std::move(data)) {}
  std::shared_ptr<const Data> data_;
};

/// Judges a packing exactly. One input is enough if it holds both, or if the options describe its table.
Result certify(const Input& solution, const Options& options = {});
Result certify(const Input& instance, const Input& solution, const Options& options = {});

/// Finds a packing, certifies it, and bounds the optimum.
Result solve(const Input& instance, const Options& options = {});

/// Whether all the balls or boxes fit.
Result decide(const Input& instance, const Options& options = {});

/// Turns a nearly valid packing into a valid one.
Result repair(const Input& solution, const Options& options = {});
Result repair(const Input& instance, const Input& solution, const Options& options = {});

/// Recovers the algebraic packing of balls that the digits approximate.
Result exactify(const Input& solution, const Options& options = {});
Result exactify(const Input& instance, const Input& solution, const Options& options = {});

/// What one part of a certificate proves.
struct Claim {
  std::string verdict;             ///< as in a report; "invalid" can be proved too
  std::optional<Value> objective;  ///< as stated, so `exact` is true even for the digits of an irrational one
  std::optional<Value> bound;
  bool optimal = false;
};

/// Runs the independent checker, and confirms that the certificate is about the instance and the solution, as far
/// as they are given. Throws Rejected, InputError or Undecided unless everything is proved.
std::vector<Claim> check(const Input& certificate, const std::optional<Input>& instance = {},
                         const std::optional<Input>& solution = {}, const Options& options = {});

}  // namespace v1
}  // namespace certipack

#pragma GCC visibility pop
