#include "solvers/independent_set/witnesses.hpp"

#include <numbers>

#include "certify/scene/separation.hpp"
#include "certify/witness.hpp"

namespace certipack::independent_set {
namespace {

/// A convex polygon in floating point, counter-clockwise.
using Outline = std::vector<std::array<double, 2>>;

/// The label's convex pieces; for a disc, a polygon inside it.
std::vector<Outline> outlines_of(std::span<const Part> parts) {
  std::vector<Outline> outlines;
  for (const Part& part : parts) {
    const Figure& figure = part.figure;
    for (std::size_t piece = 0; piece < part.piece_count(); ++piece) {
      Outline& outline = outlines.emplace_back();
      if (figure.kind == Figure::Kind::polygon) {
        for (const std::uint32_t vertex : figure.pieces[piece])
          outline.push_back({figure.vertex(vertex)[0].to_double(), figure.vertex(vertex)[1].to_double()});
        continue;
      }
      for (int corner = 0; corner < 16; ++corner) {
        const double angle = corner * std::numbers::pi / 8;
        outline.push_back({figure.coordinates[0].to_double() + figure.radius.to_double() * std::cos(angle),
                           figure.coordinates[1].to_double() + figure.radius.to_double() * std::sin(angle)});
      }
    }
  }
  return outlines;
}

Outline intersection(Outline outline, const Outline& window) {
  Outline kept;
  for (std::size_t a = window.size() - 1, b = 0; b < window.size() && !outline.empty(); a = b++) {
    const auto height = [&](const std::array<double, 2>& point) {
      return (window[b][0] - window[a][0]) * (point[1] - window[a][1]) -
             (window[b][1] - window[a][1]) * (point[0] - window[a][0]);
    };
    kept.clear();
    for (std::size_t i = outline.size() - 1, j = 0; j < outline.size(); i = j++) {
      const double from = height(outline[i]);
      const double to = height(outline[j]);
      if ((from > 0) != (to > 0)) {
        kept.push_back({std::lerp(outline[i][0], outline[j][0], from / (from - to)),
                        std::lerp(outline[i][1], outline[j][1], from / (from - to))});
      }
      if (to > 0) kept.push_back(outline[j]);
    }
    outline.swap(kept);
  }
  return outline;
}

/// Narrows the region to the first of the pieces that it meets, if there is one.
bool narrow(Outline& region, const std::vector<Outline>& pieces) {
  for (const Outline& piece : pieces) {
    Outline common = intersection(region, piece);
    if (common.size() < 3) continue;
    region = std::move(common);
    return true;
  }
  return false;
}

/// The mean of the corners, with few digits.
std::optional<Point> middle_of(const Outline& region) {
  Point middle;
  for (const std::size_t axis : {0, 1}) {
    double mean = 0;
    double width = 0;
    for (const auto& corner : region) {
      mean += corner[axis] / static_cast<double>(region.size());
      width = std::max(width, std::abs(corner[axis] - region[0][axis]));
    }
    if (!std::isnormal(width) || !std::isfinite(mean)) return std::nullopt;
    const int places = std::max(0, 3 - static_cast<int>(std::floor(std::log10(width))));
    const double digits = mean * std::pow(10.0, places);
    middle.push_back(std::abs(digits) < 1e17 ? Number::decimal(std::llround(digits), places)
                                             : Number::from_double(mean));
  }
  return middle;
}

/// Exactly, and in the plane.
bool holds(const Part& part, const Point& point) {
  const Figure& figure = part.figure;
  if (figure.kind == Figure::Kind::ball)
    return strictly_contains({figure.kind, {figure.coordinates}, figure.radius}, point);
  const auto is_left_of = [&](std::span<const Number> a, std::span<const Number> b) {
    const auto side = [&](const auto& as) {
      return ((as(b[0]) - as(a[0])) * (as(point[1]) - as(a[1])) - (as(b[1]) - as(a[1])) * (as(point[0]) - as(a[0])))
          .sign();
    };
    const auto quick = side([](const Number& value) { return value.interval(); });
    return (quick ? *quick : side([](const Number& value) { return value; })) > 0;
  };
  for (std::size_t piece = 0; piece < figure.pieces.size(); ++piece) {
    const auto corners = figure.pieces[piece];
    bool inside = true;
    for (std::size_t a = corners.size() - 1, b = 0; inside && b < corners.size(); a = b++)
      inside = is_left_of(figure.vertex(corners[a]), figure.vertex(corners[b]));
    if (inside) return true;
  }
  return false;
}

}  // namespace

bool Witnesses::is_plain(Vertex label) const {
  const Item& item = labels_.instance().items[labels_.item(label)];
  return item.ball() != nullptr || (item.parts.size() == 1 && item.parts[0].as<Box>() != nullptr &&
                                    item.parts[0].rotation.kind() == Rotation::Kind::none);
}

bool Witnesses::are_shown(Vertex a, Vertex b) const {
  if (is_plain(a) && is_plain(b)) return true;
  return std::any_of(lines_[a].rbegin(), lines_[a].rend(),
                     [&](std::size_t line) { return std::ranges::binary_search(lines_[b], line); });
}

void Witnesses::show(const Vertices& clique) {
  if (std::ranges::all_of(clique, [&](Vertex label) { return is_plain(label); })) return;
  if (clique.size() > 2 && share_point(clique[0], clique[1], clique) == clique.size()) return;
  for (std::size_t i = 0; i < clique.size(); ++i) {
    const bool has_copies = labels_.instance().items[labels_.item(clique[i])].quantity > 1;
    for (std::size_t j = has_copies ? i : i + 1; j < clique.size(); ++j) {
      if (!are_shown(clique[i], clique[j]) && share_point(clique[i], clique[j], clique) == 0)
        show_pair(clique[i], clique[j]);
    }
  }
}

std::size_t Witnesses::share_point(Vertex a, Vertex b, const Vertices& clique) {
  if (labels_.instance().dimension != 2) return 0;
  const std::vector<Outline> second = outlines_of(labels_.parts(b));
  for (Outline& region : outlines_of(labels_.parts(a))) {
    if (!narrow(region, second)) continue;
    for (const Vertex other : clique) {
      if (other != a && other != b) narrow(region, outlines_of(labels_.parts(other)));
    }
    const auto point = middle_of(region);
    const auto has_point = [&](Vertex label) {
      return std::ranges::any_of(labels_.parts(label), [&](const Part& part) { return holds(part, *point); });
    };
    if (!point || !has_point(a) || !has_point(b)) continue;
    out_.line("shared", *point, "in");
    std::size_t count = 0;
    for (const Vertex label : clique) {
      if (label != a && label != b && !has_point(label)) continue;
      out_.words(labels_.item(label));
      lines_[label].push_back(line_count_);
      ++count;
    }
    ++line_count_;
    return count;
  }
  return 0;
}

void Witnesses::show_pair(Vertex a, Vertex b) {
  const Scene& scene = labels_.scene();
  const auto write_side = [&](Vertex label, std::uint32_t piece, const Point& point, const Witness::Mean& mean) {
    out_.words(labels_.item(label), "point", point);
    if (!mean.weights.empty())
      out_.words("mean", scene.body_of(piece).part - labels_.parts(label).data(), mean.weights);
    lines_[label].push_back(line_count_);
  };
  Point direction;
  for (auto [first, first_end] = labels_.pieces(a); first < first_end; ++first) {
    for (auto [second, second_end] = labels_.pieces(b); second < second_end; ++second) {
      if (separate(predicates_, first, second, scene.spacing(), direction)) continue;
      const bool overlap = !separate(predicates_, first, second, Scene::no_length, direction);
      const ConvexBody body = predicates_.body(first);
      const Witness witness = locate(body, predicates_.body(second), labels_.instance().spacing, overlap).witness;
      out_.line("conflict");
      write_side(a, first, witness.point, witness.mean);
      out_.words("and");
      write_side(b, second, witness.other, witness.other_mean);
      ++line_count_;
      return;
    }
  }
  throw std::logic_error("two labels of a clique do not conflict");
}

}  // namespace certipack::independent_set
