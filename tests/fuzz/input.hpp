#pragma once

#include <string>
#include <vector>

#include "core/formats/format.hpp"

namespace certipack::fuzz {

struct File {
  std::string name;
  std::string bytes;

  /// In a folder of this process, where the file lies only after save().
  std::string path() const;
  std::string save() const;
  Source source() const { return {path(), bytes}; }
};

/// One input of the fuzzer stands for a command line and its files. It opens with any lines `--option value`, and a
/// line `==> NAME` starts each file. Bytes without such lines are one file.
struct Input {
  explicit Input(std::string_view bytes);
  Input(const Input&) = delete;
  Input& operator=(const Input&) = delete;
  ~Input();

  ReadOptions options{.threads = 1};
  std::string to;        ///< a format to write
  std::string expected;  ///< `--expect`: a part of the right outcome, for the replay
  /// At least one. PackingSolver's bins, defects and parameters are not among them: they are saved while this
  /// lives.
  std::vector<File> files;
};

}  // namespace certipack::fuzz
