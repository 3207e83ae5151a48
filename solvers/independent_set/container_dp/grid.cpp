#include "solvers/independent_set/container_dp/grid.hpp"

#include <algorithm>
#include <set>

#include "certify/recursive_partition.hpp"
#include "core/error.hpp"

namespace certipack::container_dp {
namespace {

using LineSets = std::vector<std::set<Number>>;

void add_lines_through(const Point2& point, const std::vector<Point2>& directions, LineSets& lines) {
  for (std::size_t i = 0; i < directions.size(); ++i) lines[i].insert(offset_of(point, directions[i]));
}

LineSets refined(const LineSets& lines, const std::vector<Point2>& directions, const Deadline& deadline) {
  constexpr std::size_t most_crossings = 500'000;
  LineSets finer = lines;
  std::size_t crossings = 0;
  for (std::size_t i = 0; i < lines.size(); ++i) {
    for (std::size_t j = 0; j < i; ++j) {
      crossings += lines[i].size() * lines[j].size();
      if (crossings > most_crossings) throw Undecided("the grid of this level is too large; choose a lower one");
      for (const Number& first : lines[i]) {
        if (deadline.passed()) return lines;
        for (const Number& second : lines[j])
          add_lines_through(meeting_point(directions[i], first, directions[j], second), directions, finer);
      }
    }
  }
  return finer;
}

}  // namespace

Grid::Grid(const std::vector<Ring>& outlines, int level, const Deadline& deadline)
    : directions(edge_directions(outlines)) {
  LineSets sets(directions.size());
  for (const Ring& outline : outlines) {
    inner_points.push_back(inner_point(outline));
    auto& own = ranges.emplace_back();
    for (std::size_t i = 0; i < directions.size(); ++i) {
      own.push_back(offset_range(outline, directions[i]));
      sets[i].insert({own[i].first, own[i].second});
    }
    if (level == 0) continue;
    for (const Point2& vertex : outline) add_lines_through(vertex, directions, sets);
  }
  // With two directions a crossing brings no new line.
  for (int done = 1; done < level && directions.size() > 2 && !deadline.passed(); ++done)
    sets = refined(sets, directions, deadline);
  for (std::size_t i = 0; i < directions.size(); ++i) {
    lines.emplace_back(sets[i].begin(), sets[i].end());
    rates.emplace_back();
    inverse_rates.emplace_back();
    for (std::size_t j = 0; j < directions.size(); ++j) {
      rates[i].push_back(offset_of(directions[i], directions[j]));
      inverse_rates[i].push_back(i == j ? 0 : 1 / rates[i][j]);
    }
  }
}

bool Grid::overlap(std::size_t a, std::size_t b) const {
  return std::ranges::equal(ranges[a], ranges[b], [](const auto& own, const auto& other) {
    return own.first < other.second && other.first < own.second;
  });
}

Ring Grid::bounding_box() const {
  const auto extent = [&](std::size_t direction) {
    std::pair<Number, Number> all = ranges[0][direction];
    for (const auto& own : ranges)
      all = {std::min(all.first, own[direction].first), std::max(all.second, own[direction].second)};
    return all;
  };
  const auto [left, right] = extent(0);
  const auto [bottom, top] = extent(1);
  const auto corner = [&](const Number& a, const Number& b) {
    return meeting_point(directions[0], a, directions[1], b);
  };
  return {corner(left, bottom), corner(right, bottom), corner(right, top), corner(left, top)};
}

std::size_t Grid::direction_between(const Point2& a, const Point2& b) const {
  const Point2 step{b.x - a.x, b.y - a.y};
  return std::ranges::find_if(directions, [&](const Point2& own) { return offset_of(step, own) == 0; }) -
         directions.begin();
}

bool Grid::is_container(const Ring& ring) const {
  constexpr std::size_t cutting_lines = 5;
  const std::size_t fence = 2 * directions.size() + 1;
  if (ring.size() <= cutting_lines * fence) return true;
  std::vector<std::size_t> edges;
  for (std::size_t i = 0; i < ring.size(); ++i)
    edges.push_back(direction_between(ring[i], ring[(i + 1) % ring.size()]));
  for (std::size_t start = 0; start < edges.size(); ++start) {
    std::size_t end = start;
    for (std::size_t line = 0; line < cutting_lines; ++line)
      end += fence + (edges[end % edges.size()] == edges[start] ? 1 : 0);
    if (end >= start + edges.size()) return true;
  }
  return false;
}

}  // namespace certipack::container_dp
