#include "tests/fuzz/input.hpp"

#include <unistd.h>

#include <charconv>
#include <filesystem>
#include <fstream>
#include <map>

#include "core/io/text.hpp"

namespace certipack::fuzz {
namespace {

namespace fs = std::filesystem;

struct Folder {
  Folder() { fs::create_directories(path); }
  Folder(const Folder&) = delete;
  Folder& operator=(const Folder&) = delete;
  ~Folder() {
    std::error_code ignored;
    fs::remove_all(path, ignored);
  }

  std::string path = (fs::temp_directory_path() / ("certipack-fuzz-" + std::to_string(getpid()))).string();
  std::vector<std::string> saved;
};

Folder& scratch() {
  static Folder folder;
  return folder;
}

/// No name leads out of the folder.
std::string safe_name(std::string_view wanted) {
  std::string name(wanted.substr(0, 40));
  std::erase_if(name, [](unsigned char c) { return std::isalnum(c) == 0 && c != '.' && c != '_' && c != '-'; });
  return name.empty() || name[0] == '.' ? "file" + name : name;
}

bool set_option(Input& input, std::string_view line) {
  const std::string_view name = line.substr(0, line.find(' '));
  const std::string_view value = line.substr(std::min(name.size() + 1, line.size()));
  ReadOptions& options = input.options;
  const std::map<std::string_view, std::string*> texts = {{"--format", &options.format},
                                                          {"--container", &options.container},
                                                          {"--radius", &options.radius},
                                                          {"--columns", &options.columns},
                                                          {"--spacing", &options.spacing},
                                                          {"--margin", &options.margin},
                                                          {"--to", &input.to},
                                                          {"--expect", &input.expected}};
  if (texts.contains(name)) *texts.at(name) = value;
  if (name == "--numbers") options.numbers = number_mode_named(value).value_or(NumberMode::decimal);
  if (name == "--goal") options.goal = goal_named(value);
  if (name == "--index") std::from_chars(value.begin(), value.end(), options.index.emplace());
  return texts.contains(name) || is_any(name, {"--numbers", "--goal", "--index"});
}

bool is_companion(const File& file) {
  return file.name.ends_with("bins.csv") || file.name.ends_with("defects.csv") ||
         file.name.ends_with("parameters.csv");
}

}  // namespace

std::string File::path() const { return scratch().path + "/" + name; }

std::string File::save() const {
  std::ofstream(path(), std::ios::binary) << bytes;
  return scratch().saved.emplace_back(path());
}

Input::Input(std::string_view bytes) {
  for (std::string_view rest = bytes; rest.starts_with("--") && set_option(*this, take_line(rest));) bytes = rest;
  do {
    File file{bytes.starts_with("==> ") ? safe_name(take_line(bytes).substr(4)) : "file"};
    const std::size_t end = bytes.find("\n==> ");
    file.bytes = bytes.substr(0, end == std::string_view::npos ? end : end + 1);
    bytes.remove_prefix(file.bytes.size());
    if (is_companion(file) && !bytes.empty()) {
      file.save();
    } else {
      files.push_back(std::move(file));
    }
  } while (!bytes.empty());
}

Input::~Input() {
  for (const std::string& path : scratch().saved) unlink(path.c_str());
  scratch().saved.clear();
}

}  // namespace certipack::fuzz
