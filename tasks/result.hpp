#pragma once

#include "tasks/input.hpp"
#include "tasks/tasks.hpp"

namespace certipack::tasks {

/// What a task gives to a program that calls it. Immutable, and cheap to copy.
class Result {
 public:
  /// Reads the inputs and does the task. Throws InputError; a limit gives the verdict `unknown`.
  Result(Task task, std::span<const Input> inputs, const Request& request);

  /// Empty if a limit came before any answer.
  std::span<const Answer> answers() const { return answers_; }
  /// Null unless there is just one answer.
  const Answer* answer() const { return answers_.size() == 1 ? answers_.data() : nullptr; }
  /// A result for each answer; none if there is just one.
  std::vector<Result> parts() const;

  /// Of the format that the request named for the solution.
  std::string_view format_name() const { return format_ != nullptr ? format_->name : "native"; }

  Verdict verdict() const;
  std::string message() const;
  std::string report() const;
  std::string summary() const;

  /// In the named format, or else in the request's. These four throw InputError if there is nothing to write.
  std::string solution(std::string_view format, std::vector<std::string>& lost) const;
  std::string picture() const;
  std::string certificate(const std::atomic<bool>* interrupted) const;
  /// Atomically.
  void write_certificate(const std::string& path, const std::atomic<bool>* interrupted) const;

 private:
  /// Certifying keeps no evidence, since few calls need it; so this may certify again.
  std::vector<Answer> with_evidence(const std::atomic<bool>* interrupted) const;

  std::shared_ptr<const std::vector<Answer>> owner_;
  std::span<const Answer> answers_;
  std::string limit_;
  const Format* format_ = nullptr;
  unsigned threads_;
};

}  // namespace certipack::tasks
