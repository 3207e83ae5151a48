#pragma once

#include "core/error.hpp"

namespace certipack {

/// From Number::from_double.
class NotFinite : public BadValue {
 public:
  using BadValue::BadValue;
};

/// Runs a search on input that has been read. A NaN or an infinity is then of the search's own making: a limit.
template <class Search>
auto within_doubles(Search search) {
  try {
    return search();
  } catch (const NotFinite&) {
    throw Undecided("the instance's sizes are beyond the range of the search");
  }
}

}  // namespace certipack
