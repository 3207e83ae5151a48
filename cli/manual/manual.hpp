#pragma once

#include <string>

/// Made from the commands' own tables, so that they cannot fall behind.
namespace certipack::manual {

std::string man_page();
std::string bash_completion();
std::string zsh_completion();
std::string fish_completion();

}  // namespace certipack::manual
