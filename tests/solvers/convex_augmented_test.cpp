#include <set>

#include "solvers/convex_polygons/augmented_optimal/recursion.hpp"
#include "solvers/convex_polygons/augmented_optimal/rounding.hpp"
#include "solvers/convex_polygons/fit.hpp"
#include "tests/solvers/convex_polygons.hpp"
#include "tests/support/programs.hpp"

using namespace certipack;
using namespace certipack::convex;
using namespace certipack::convex::samples;
using test::detail;
using test::value_of;

namespace {

Ring exact(const Spots& spots, Spot shift) {
  Ring ring;
  for (const Spot spot : spots)
    ring.push_back({Number::from_double(spot.x + shift.x), Number::from_double(spot.y + shift.y)});
  return ring;
}

/// Under quarter turns, with the low corner of the box on a square grid.
std::vector<Ring> grid_placements(const Ring& ring, int steps, int step) {
  std::vector<Ring> placements;
  for (const Point2& turn : {Point2{1, 0}, Point2{0, 1}, Point2{-1, 0}, Point2{0, -1}}) {
    for (int point = 0; point < steps * steps; ++point) {
      const Ring placed =
          moved(ring, {turn, Point2{point % steps, point / steps} * step - extent_of(ring, turn).low});
      const Point2 high = extent_of(placed).high;
      if (high.x < steps * step && high.y < steps * step) placements.push_back(placed);
    }
  }
  return placements;
}

std::vector<Extent> grid_rectangles(int steps, int step) {
  std::vector<std::pair<int, int>> ranges;
  for (int low = 0; low < steps; ++low) {
    for (int high = low + 1; high <= steps; ++high) ranges.emplace_back(low * step, high * step);
  }
  std::vector<Extent> rectangles;
  for (const auto& [left, right] : ranges) {
    for (const auto& [bottom, top] : ranges) rectangles.push_back({{left, bottom}, {right, top}});
  }
  return rectangles;
}

/// How many of the allowed placements are apart, up to two.
std::size_t best_pair(std::vector<Ring> placements, const std::function<bool(const Ring&)>& is_allowed) {
  std::erase_if(placements, std::not_fn(is_allowed));
  for (const Ring& one : placements) {
    if (std::ranges::any_of(placements, [&](const Ring& other) { return are_apart(one, other); })) return 2;
  }
  return placements.empty() ? 0 : 1;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(solvers_convex_augmented)

BOOST_AUTO_TEST_CASE(a_rounded_shape_lies_between_the_shrunk_polygon_and_the_original) {
  Dice dice;
  const auto flat = [](const Ring& ring) {
    const Lying lying = lay_flat(ring, {1, 0}, {1'000'000, 1'000'000});
    return moved(ring, {lying.turn, Point2{} - lying.box.low});
  };
  for (int round = 0; round < 60; ++round) {
    const Number delta = Number(1) / dice.between(1, 50);
    const Ring polygon = flat(dice.polygon(dice.between(2, 900), dice.between(1, 900), round % 9));
    const Motion shrink = {{1 / (1 + delta), 0}, centroid_of(polygon) * (delta / (1 + delta))};
    const Ring shape = moved(rounded_shape(polygon, delta), shrink);
    BOOST_CHECK(contains(shape, moved(polygon, shrink)));
    BOOST_CHECK(contains(polygon, shape));
  }
  Ring parabola;
  for (int x = -100; x <= 100; ++x) parabola.push_back({x * 100, x * x});
  BOOST_CHECK_LT(rounded_shape(flat(parabola), Number::decimal(1, 1)).size(), 30);
  std::vector<Ring> shapes;
  for (int round = 0; round < 100; ++round) {
    const Ring box = Extent{{}, {dice.between(9000, 9999), dice.between(900, 999)}}.corners();
    const Ring shape = rounded_shape(box, Number::decimal(2, 1));
    if (std::ranges::count(shapes, shape) == 0) shapes.push_back(shape);
  }
  BOOST_CHECK_LT(shapes.size(), 15);
}

BOOST_AUTO_TEST_CASE(a_region_offers_exactly_the_free_points_of_the_grid) {
  Dice dice;
  const auto random_spots = [&] {
    return turned(spots_of(dice.polygon(300, 200, 2), 1000), static_cast<double>(dice.between(1, 99)));
  };
  for (int round = 0; round < 20; ++round) {
    Spots hole = random_spots();
    for (Spot& spot : hole) spot = spot + Spot{0.5, 0.5};
    const Region region = Region().without(hole).within({{0.6, 0.8}, 1.0371});
    const Spots shape = random_spots();
    std::size_t free_points = 0;
    for (int point = 0; point < 100; ++point) {
      const int row = point / 10;
      const Ring ring =
          exact(shape, {reach(shape, {-1, 0}) + point % 10 * 0.1 + 1e-9, reach(shape, {0, -1}) + row * 0.1 + 1e-9});
      if (contains(exact(region.cell(), {}), ring) && are_apart(ring, exact(hole, {}))) ++free_points;
    }
    Effort effort({}, 10);
    const Spots shifts = region.shifts_for(shape, 0.1, 1000, effort);
    BOOST_CHECK_EQUAL(shifts.size(), free_points);
    for (const Spot shift : shifts) BOOST_CHECK(are_apart(exact(shape, shift), exact(hole, {})));
  }
}

BOOST_AUTO_TEST_CASE(the_recursion_without_cuts_equals_brute_force) {
  Dice dice;
  const Constants constants = {.shifts = 4, .angles = 1, .depth = 9};
  std::set<std::size_t> counts;
  for (int round = 0; round < 12; ++round) {
    const Ring ring = dice.polygon(dice.between(550, 900), dice.between(300, 700), 2);
    const std::vector<Ring> placements = grid_placements(ring, 4, 250);
    std::size_t most = 1;
    for (const Ring& a : placements) {
      for (const Ring& b : placements) {
        if (!are_apart(a, b)) continue;
        const auto is_third = [&](const Ring& c) { return are_apart(a, c) && are_apart(b, c); };
        most = std::max<std::size_t>(most, std::ranges::any_of(placements, is_third) ? 3 : 2);
      }
    }
    const std::vector<Outline> outlines = {{spots_of(ring, 1000), 0.1}};
    Effort effort({}, 1000);
    CutRecursion recursion(outlines, constants, 0, effort);
    BOOST_CHECK_EQUAL(recursion.pack({0, 0, 0}, 100).puts.size(), most);
    BOOST_CHECK(!recursion.passed_over());
    counts.insert(most);
  }
  BOOST_CHECK_GE(counts.size(), 2);
}

// Four equal shapes are cut into two pairs. Every straight cut on the grid is among the guesses, and every guess is
// a rectangle of the grid.
BOOST_AUTO_TEST_CASE(the_recursion_with_a_cut_lies_between_two_brute_forces) {
  constexpr int steps = 3;
  constexpr int step = 333;
  Dice dice;
  std::set<std::size_t> pinned_counts;
  for (int round = 0; round < 10; ++round) {
    const Ring ring = dice.polygon(dice.between(400, 900), dice.between(250, 660), 2);
    const std::vector<Ring> placements = grid_placements(ring, steps, step);
    std::size_t by_straight_cuts = 0;
    std::size_t by_rectangles = 0;
    for (const Extent& cut : grid_rectangles(steps, step)) {
      const std::size_t count =
          best_pair(placements, [&](const Ring& one) { return contains(cut.corners(), one); }) +
          best_pair(placements, [&](const Ring& one) { return are_apart(cut.corners(), one); });
      by_rectangles = std::max(by_rectangles, count);
      if (cut.low == Point2{} && (cut.high.x == steps * step) != (cut.high.y == steps * step))
        by_straight_cuts = std::max(by_straight_cuts, count);
    }

    const std::vector<Outline> outlines = {{spots_of(ring, steps * step), 0.1}};
    Effort effort({}, 1000);
    const Filling filling =
        CutRecursion(outlines, {.shifts = steps, .angles = 1, .depth = 9}, 0, effort).pack({0, 0, 0, 0}, 150);
    BOOST_CHECK_GE(filling.puts.size(), by_straight_cuts);
    BOOST_CHECK_LE(filling.puts.size(), by_rectangles);
    if (by_straight_cuts == by_rectangles) pinned_counts.insert(by_rectangles);

    BOOST_REQUIRE_EQUAL(filling.cuts.size(), 1);
    const Ring inside = exact(filling.cuts[0], {});
    std::vector<Ring> placed;
    for (const Put& put : filling.puts) {
      const Ring next = exact(turned(outlines[0].spots, put.angle), put.shift);
      BOOST_CHECK(contains(Extent{{}, {1, 1}}.corners(), next));
      BOOST_CHECK(contains(inside, next) || are_apart(inside, next));
      for (const Ring& other : placed) BOOST_CHECK(are_apart(next, other));
      placed.push_back(next);
    }
  }
  BOOST_CHECK_GE(pinned_counts.size(), 2);
}

BOOST_AUTO_TEST_CASE(augmentation_reaches_the_optimum_of_known_tilings) {
  const auto tiled = [](const std::string& items) {
    const Answer answer =
        solved(knapsack_of("12", items), "convex-augmented-optimal", {.delta = Number::decimal(25, 2)});
    BOOST_CHECK(answer.packing.instance->containers[0].shape.as<Box>()->sides[0] == 15);
    BOOST_CHECK_EQUAL(detail(answer, "enlarged_by"), "\"1.25\"");
    BOOST_CHECK_NE(detail(answer, "guarantee"), "\"none\"");
    return value_of(answer);
  };
  BOOST_CHECK(tiled("{'rotation': 'free', 'quantity': 30, 'shape': {'box': [3, 3]}}") >= 16);
  BOOST_CHECK(tiled("{'rotation': 'free', 'quantity': 9, 'shape': {'polygon': [[0, 0], [6, 0], [0, 6]]}}") >= 8);
  BOOST_CHECK(tiled("{'rotation': 'free', 'quantity': 2, 'shape': {'polygon': [[0, 0], [12, 0], [0, 12]]}}") == 2);
  // The thin ones go in the strip, but for the one that is longer than the strip.
  BOOST_CHECK(tiled("{'rotation': 'free', 'quantity': 40, 'shape': {'box': [11, 0.001]}}, {'rotation': 'free', "
                    "'shape': {'box': [16, 0.001]}}") == 41);
}

BOOST_AUTO_TEST_CASE(augmented_packings_of_mixed_polygons_are_certified) {
  Dice dice;
  for (int round = 0; round < 6; ++round) {
    const auto shape = [&] {
      return dice.polygon(dice.between(100, 1300), dice.between(1, 5) << dice.between(0, 6), 3);
    };
    const Packing packing = {std::make_shared<Instance>(dice.instance(10, shape, 3))};
    for (const char* algorithm : {"convex-augmented", "convex-augmented-optimal"})
      BOOST_CHECK(value_of(solved(packing, algorithm, {.constants = round % 2 == 0 ? "4,2,9,1" : "99,4,30,2"})) >
                  0);
  }
}

BOOST_AUTO_TEST_CASE(the_certificate_states_the_enlarged_container) {
  const test::Scratch scratch;
  scratch.write("plank.json", R"({"certipack": 1, "containers": [{"shape": {"box": [10, 10]}}],
                                  "items": [{"shape": {"box": [15, 1]}, "rotation": "free"}]})");
  const auto run = scratch.run(
      "certipack solve plank.json --algorithm convex-augmented --delta 1/5 --json "
      "--certificate proof -o packed.json && certipack-check proof && "
      "certipack check proof --instance packed.json && certipack draw packed.json -o p.svg");
  BOOST_CHECK_EQUAL(run.status, 0);
  BOOST_CHECK(test::contains(run.out, "enlarged_by"));
  BOOST_CHECK(test::contains(scratch.read("p.svg"), "hard polygon"));
  BOOST_CHECK_NE(scratch.run("certipack check proof --instance plank.json").status, 0);
  BOOST_CHECK_EQUAL(scratch.run("certipack solve plank.json --algorithm convex-augmented --delta 0").status, 2);
  BOOST_CHECK_EQUAL(scratch.run("certipack solve plank.json --algorithm convex-approx --delta 0.1").status, 2);
}

BOOST_AUTO_TEST_SUITE_END()
