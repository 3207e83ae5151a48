#pragma once

// The layers below use some of the public names for types of their own. Their headers come first, while these
// names still have one meaning; a source file of this folder includes this header last.
#include "tasks/guest.hpp"
#include "tasks/result.hpp"

namespace certipack::inner {
using certipack::InputError;
using certipack::Placement;
using certipack::Undecided;
using certipack::Verdict;
using certipack::Violation;
}  // namespace certipack::inner

#include "certipack/certipack.hpp"

namespace certipack {
inline namespace v1 {

struct Input::Data : tasks::Input {};
struct Result::Data : tasks::Result {};

/// Between the public types and those behind them.
struct Access {
  static Input input(tasks::Input input) {
    return Input(std::make_shared<const Input::Data>(Input::Data{std::move(input)}));
  }
  static Result result(tasks::Result result) {
    return Result(std::make_shared<const Result::Data>(Result::Data{std::move(result)}));
  }
  static const tasks::Input& inside(const Input& input) { return *input.data_; }

  static Value value(const Number& number);

  /// For each call of the layers below. Their exceptions become the public ones.
  template <class Call>
  static auto guarded(const Call& call) {
    const tasks::Guest guest;
    try {
      return call();
    } catch (const inner::InputError& error) {
      throw InputError(error.what());
    } catch (const inner::Undecided& limit) {
      throw Undecided(limit.what());
    }
  }
};

}  // namespace v1
}  // namespace certipack
