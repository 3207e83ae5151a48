#pragma once

#include <span>

#include "certify/answer.hpp"

namespace certipack {

struct PictureOptions {
  double width = 960;
  /// Of a sheet with more, those nearest to its violations are drawn.
  std::size_t most_placements = SIZE_MAX;
  /// Starts every id, for pages with several pictures.
  std::string id_prefix = "p";
};

/// An `svg` element: each answer's sheets with the listed violations marked, and a magnified inset of each.
std::string draw(std::span<const Answer> answers, const PictureOptions& options = {});

}  // namespace certipack
