#pragma once

#include "certify/certify.hpp"
#include "core/formats/format.hpp"
#include "solvers/search_options.hpp"

namespace certipack::tasks {

/// How a task is to be done, whether the command line, C++ or Python asks. An empty string means "not given".
struct Request {
  ReadOptions read;
  std::string to;
  unsigned threads = 0;
  std::optional<double> time_limit;
  std::size_t listed_violations = CertifyOptions().listed_violations;
  std::uint64_t seed = 1;
  std::optional<std::uint64_t> iterations;
  std::string algorithm;
  std::string epsilon;
  std::string delta;
  std::string constants;
  std::optional<std::uint64_t> k;
  std::optional<long> digits;
  bool drop = false;

  const std::atomic<bool>* interrupted = nullptr;
  /// Takes a line of news, from any thread. May be empty.
  std::function<void(const std::string&)> progress;

  /// The time limit runs from this call.
  CertifyOptions certify_options() const;
  /// For one instance. The time limit runs from this call.
  SearchOptions search_options(double default_seconds) const;
};

}  // namespace certipack::tasks
