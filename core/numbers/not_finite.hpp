#pragma once

#include "core/error.hpp"

namespace certipack {

/// From Number::from_double.
class NotFinite : public BadValue {
 public:
  using BadValue::BadValue;
};

inline Undecided beyond_doubles() { return Undecided("the instance's sizes are beyond the range of the search"); }

/// Runs a search on input that has been read. A NaN or an infinity is then of the search's own making: a limit.
template <class Search>
auto within_doubles(Search search) {
  try {
    return search();
  } catch (const NotFinite&) {
    throw beyond_doubles();
  }
}

}  // namespace certipack
