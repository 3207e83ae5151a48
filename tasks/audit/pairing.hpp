#pragma once

#include <span>
#include <string>

namespace certipack::audit {

struct InstanceFile {
  std::string path;
  std::string name;  ///< that it gives itself, if any
};

/// The path of a solution's instance: by the name that the solution states, else by the files' names, else the only
/// one in its folder. Of equals it is the nearest. Throws InputError if that leaves none, or several.
std::string instance_for(const std::string& solution, const std::string& stated_name,
                         std::span<const InstanceFile> instances);

}  // namespace certipack::audit
