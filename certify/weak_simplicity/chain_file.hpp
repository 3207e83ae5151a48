#pragma once

#include "certify/weak_simplicity/weak_simplicity.hpp"
#include "core/formats/format.hpp"

namespace certipack {

/// A closed chain from a file: a shape by itself, or a container.
struct NamedChain {
  std::string label;  ///< tells apart the chains of one file
  Shape shape;
  Polygon polygon;  ///< the shape's rings as they are written, before its own turn and move
};

/// The polygon of a native shape file, or each container of each instance in a file of any format. Throws
/// InputError if there is none, or one that is no closed chain in the plane.
std::vector<NamedChain> read_chains(const std::string& path, const ReadOptions& options, FieldTower& tower);
std::vector<NamedChain> read_chains(const Source& source, const ReadOptions& options, FieldTower& tower);

}  // namespace certipack
