// Places convex polygons by translation. Two of them are disjoint exactly if an edge of one separates them, and
// once that edge is chosen for each pair the positions are a linear program. Edges are chosen only for pairs that
// overlap.

#include <map>

#include "core/formats/support/outline.hpp"
#include "core/geometry/half_spaces.hpp"
#include "core/geometry/rational_figure.hpp"
#include "core/geometry/vectors.hpp"
#include "core/numbers/spelling.hpp"
#include "solvers/fat_objects/large_guesses.hpp"
#include "solvers/lp/linear_program.hpp"

namespace certipack::fat_objects {
namespace {

using Row = lp::Program::Row;

bool is_rational(const Point& numbers) { return std::ranges::all_of(numbers, &Number::is_rational); }

/// A polygon from the low corner of its box, in units of the knapsack's longest side. Irrational vertices are
/// rounded.
struct Outline {
  Outline(const Knapsack& knapsack, const Object& object) {
    Figure figure = figure_of(knapsack.instance.items[object.item].parts[0], 2);
    is_exact = is_rational(figure.coordinates);
    const Number unit(std::ranges::max(knapsack.sides));
    for (std::size_t i = 0; i < figure.coordinates.size(); ++i)
      figure.coordinates[i] = rational_near(figure.coordinates[i] - Number(object.low[i % 2]), 128) / unit;
    for (const auto& [normal, offset] : half_spaces_of(figure)) {
      Point scaled = times(normal, 1 / std::max(abs(normal[0]), abs(normal[1])));
      normals.push_back(rounded(scaled));
    }
    for (std::uint32_t index = 0; index < figure.vertex_count(); ++index)
      vertices.push_back(rounded(figure.vertex(index)));
  }

  Point rounded(std::span<const Number> point) const {
    Point result(point.begin(), point.end());
    for (Number& coordinate : result) {
      if (!is_exact) coordinate = round_to_places(coordinate.rational(), 13, Rounding::nearest);
    }
    return result;
  }

  /// At least the greatest product of the direction with a point of the true polygon.
  Number support(const Point& direction) const {
    Number most = dot(direction, vertices[0]);
    for (const Point& vertex : vertices) most = std::max(most, dot(direction, vertex));
    return is_exact ? most : most + Number::decimal(2, 13);
  }

  bool is_exact;
  std::vector<Point> vertices;
  std::vector<Point> normals;  ///< the longer component is ±1
};

/// The second polygon lies beyond the first if normal · (its position - the first's) >= distance.
struct Separation {
  Lengths normal;
  mpq_class distance;
};

std::vector<Separation> separations_of(const Outline& first, const Outline& second) {
  std::vector<Point> normals = first.normals;
  for (const Point& normal : second.normals) normals.push_back(times(normal, -1));
  std::ranges::sort(normals);
  normals.erase(std::unique(normals.begin(), normals.end()), normals.end());
  std::vector<Separation> separations;
  for (const Point& normal : normals) {
    separations.push_back({{normal[0].rational(), normal[1].rational()},
                           (first.support(normal) + second.support(times(normal, -1))).rational()});
  }
  return separations;
}

class EdgeSearch {
 public:
  EdgeSearch(const Knapsack& knapsack, const Question& question, const Deadline& deadline)
      : knapsack_(knapsack),
        objects_(question.objects),
        deadline_(deadline),
        unit_(std::ranges::max(knapsack.sides)) {
    const auto [low, high] = bounds_of(knapsack.instance.containers[0].shape, 2);
    bool is_exact = is_rational(low) && is_rational(high);
    for (std::size_t index = 0; index < objects_.size(); ++index) {
      is_exact &= outlines_.try_emplace(objects_[index], knapsack, *objects_[index]).first->second.is_exact;
      for (std::size_t axis = 0; axis < 2; ++axis) add_variable(question, index, axis);
    }
    // Rounding moves a row by far less than this, so a larger violation is one of the true polygons too.
    if (!is_exact) rounding_ = mpq_class(1, 10'000'000'000);
    nodes_left_ = question.patience * (100 + 20 * std::ssize(objects_));
  }

  Reply run() {
    const std::int64_t nodes = nodes_left_;
    const bool is_too_large =
        std::ranges::any_of(program_.variables, [](const auto& variable) { return *variable.most < 0; });
    Reply reply;
    if (is_too_large) return reply;
    if (search()) {
      reply.verdict = Verdict::feasible;
      for (std::size_t index = 0; index < objects_.size(); ++index) {
        Point& at = reply.at.emplace_back();
        for (std::size_t axis = 0; axis < 2; ++axis) {
          at.emplace_back(
              mpq_class(knapsack_.low[axis] + positions_[2 * index + axis] * unit_ - objects_[index]->low[axis]));
        }
      }
    } else if (is_refuted_) {
      reply.verdict = Verdict::infeasible;
    }
    reply.cost += (nodes - nodes_left_) * (4 + std::ssize(objects_)) / 60;
    return reply;
  }

 private:
  void add_variable(const Question& question, std::size_t index, std::size_t axis) {
    mpq_class range = (knapsack_.sides[axis] - objects_[index]->extent[axis]) / unit_;
    if (index < question.cells.size()) {
      const mpq_class step = range / question.parts;
      program_.rows.push_back({{{program_.variables.size(), 1}}, step * question.cells[index][axis]});
      range = program_.rows.back().least + step;
    }
    // Low and left, which leaves the white cells together.
    program_.variables.push_back({axis == 0 ? 0.25 : 1, range});
  }

  const std::vector<Separation>& separations(std::size_t first, std::size_t second) {
    auto& known = separations_[{objects_[first], objects_[second]}];
    if (known.empty()) known = separations_of(outlines_.at(objects_[first]), outlines_.at(objects_[second]));
    return known;
  }

  /// For the first pair that overlaps, a row for each way to part it, nearest first. Empty if there is no such
  /// pair.
  std::multimap<mpq_class, Row> ways_out() {
    for (std::size_t second = 1; second < objects_.size(); ++second) {
      for (std::size_t first = 0; first < second; ++first) {
        const mpq_class x = positions_[2 * second] - positions_[2 * first];
        const mpq_class y = positions_[2 * second + 1] - positions_[2 * first + 1];
        const auto depth = [&](const Separation& way) -> mpq_class {
          return way.distance - way.normal[0] * x - way.normal[1] * y;
        };
        const std::vector<Separation>& ways = separations(first, second);
        if (std::ranges::any_of(ways, [&](const Separation& way) { return depth(way) <= 0; })) continue;
        std::multimap<mpq_class, Row> rows;
        for (const Separation& way : ways) {
          Row row{{}, way.distance};
          for (std::size_t axis = 0; axis < 2; ++axis) {
            row.terms.emplace_back(2 * second + axis, way.normal[axis]);
            row.terms.emplace_back(2 * first + axis, -way.normal[axis]);
          }
          rows.emplace(depth(way), std::move(row));
        }
        return rows;
      }
    }
    return {};
  }

  /// Farkas' lemma, checked exactly: no point within the variables' ranges meets this mix of the rows.
  bool refutes(const Vector& weights) const {
    Lengths coefficients(program_.variables.size());
    mpq_class missing;
    for (std::size_t index = 0; index < weights.size(); ++index) {
      if (!(weights[index] > 0)) continue;
      const mpq_class weight = weights[index];
      missing += weight * (program_.rows[index].least - rounding_);
      for (const auto& [variable, coefficient] : program_.rows[index].terms)
        coefficients[variable] += weight * coefficient;
    }
    for (std::size_t variable = 0; variable < coefficients.size(); ++variable) {
      if (coefficients[variable] > 0) missing -= coefficients[variable] * *program_.variables[variable].most;
    }
    return missing > 0;
  }

  bool last_row_is_out_of_reach() const {
    Vector weights(program_.rows.size());
    weights.back() = 1;
    return refutes(weights);
  }

  /// The weights are the prices of the least violation that all rows can share.
  bool is_infeasible() const {
    lp::Program elastic = program_;
    for (auto& variable : elastic.variables) variable.cost = 0;
    for (Row& row : elastic.rows) row.terms.emplace_back(elastic.variables.size(), 1);
    elastic.variables.push_back({.cost = 1});
    const auto optimum = lp::minimise(elastic, mpq_class(1, 1L << 40), deadline_);
    return optimum && refutes(optimum->prices);
  }

  bool search() {
    if (nodes_left_ == 0 || deadline_.passed()) return is_refuted_ = false;
    --nodes_left_;
    auto optimum = lp::minimise(program_, 0, deadline_);
    if (!optimum) {
      is_refuted_ = is_refuted_ && is_infeasible();
      return false;
    }
    positions_ = std::move(optimum->values);
    auto ways = ways_out();
    for (auto& [depth, row] : ways) {
      program_.rows.push_back(std::move(row));
      if (!last_row_is_out_of_reach() && search()) return true;
      program_.rows.pop_back();
    }
    return ways.empty();
  }

  const Knapsack& knapsack_;
  const std::vector<const Object*>& objects_;
  const Deadline& deadline_;
  mpq_class unit_;
  mpq_class rounding_;
  std::map<const Object*, Outline> outlines_;
  std::map<std::pair<const Object*, const Object*>, std::vector<Separation>> separations_;
  lp::Program program_;
  Lengths positions_;
  std::int64_t nodes_left_;
  bool is_refuted_ = true;  ///< so far, in every branch
};

}  // namespace

Reply place_polygons(const Knapsack& knapsack, const Question& question, const SearchOptions& options) {
  return EdgeSearch(knapsack, question, options.deadline).run();
}

}  // namespace certipack::fat_objects
