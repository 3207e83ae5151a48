#include "certify/recursive_partition.hpp"
#include "core/geometry/directions.hpp"
#include "solvers/independent_set/container_dp/grid.hpp"
#include "tests/solvers/labels.hpp"
#include "tests/support/programs.hpp"

using namespace certipack;
using namespace test::selections;
using test::contains;
using test::value_of;

namespace {

/// Polygons around three lattice points each, with edges in the first d of four directions.
Packing oriented_polygons(Random& random, int directions, int count) {
  const std::vector<std::vector<int>> all = {{0, 1}, {-1, 0}, {-1, 1}, {-1, -1}};
  std::string text = "{'directions': [";
  for (int i = 0; i < directions; ++i) text += (i == 0 ? "" : ",") + list_of(all[i]);
  text += "], 'polygons': [";
  for (int polygon = 0; polygon < count; ++polygon) {
    const int x = between(random, 0, 9);
    const int y = between(random, 0, 9);
    std::vector<int> offsets(2 * std::size_t(directions), -1000);
    for (const auto& [right, up] : {std::pair(0, 0),
                                    {between(random, 1, 5), between(random, -2, 0)},
                                    {between(random, 0, 2), between(random, 1, 5)}}) {
      for (int i = 0; i < directions; ++i) {
        const int offset = (x + right) * all[i][1] - (y + up) * all[i][0];
        offsets[i] = std::max(offsets[i], offset);
        offsets[directions + i] = std::max(offsets[directions + i], -offset);
      }
    }
    text += (polygon == 0 ? "" : ",") + list_of(offsets);
  }
  return test::packing_from(text + "]}");
}

/// Five rectangles that no straight cut separates, under a linear map.
std::string pinwheel(int xx, int xy, int yx, int yy) {
  std::string items;
  for (const auto& [x, y, w, h] :
       {std::array{0, 0, 3, 2}, {3, 0, 2, 3}, {2, 3, 3, 2}, {0, 2, 2, 3}, {2, 2, 1, 1}}) {
    items += items.empty() ? "{'shape': {'polygon': " : ", {'shape': {'polygon': ";
    for (const auto& [u, v] : {std::pair(x, y), {x + w, y}, {x + w, y + h}, {x, y + h}})
      items += (u == x && v == y ? "[" : ",") + list_of({xx * u + xy * v, yx * u + yy * v});
    items += "]}}";
  }
  return items;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(solvers_container_dp)

BOOST_AUTO_TEST_CASE(container_dp_matches_brute_force) {
  Random random(4);
  for (int round = 0; round < 60; ++round) {
    const Packing packing = oriented_polygons(random, 2 + round % 3, 12);
    const Answer answer = solved(packing, "container-dp", round % 2 == 0 ? "" : "0,4");
    BOOST_CHECK_MESSAGE(value_of(answer) == brute_force(*packing.instance), "round " << round);
    BOOST_CHECK(value_of(answer) * 2 - 1 == answer.packing.solution.value().guides.size());
  }
}

BOOST_AUTO_TEST_CASE(cuts_bend_in_every_direction) {
  // The far octagon brings all four directions; the pinwheel is in each pair of them.
  const std::string octagon =
      ", {'shape': {'polygon': [[1,0], [2,0], [3,1], [3,2], [2,3], [1,3], [0,2], [0,1]], 'at': [40, 40]}}";
  const std::vector<std::pair<int, int>> directions = {{1, 0}, {1, 1}, {0, 1}, {-1, 1}};
  for (std::size_t i = 0; i < directions.size(); ++i) {
    for (std::size_t j = 0; j < i; ++j) {
      const Packing packing = labels(
          pinwheel(directions[i].first, directions[j].first, directions[i].second, directions[j].second) + octagon);
      BOOST_CHECK(value_of(solved(packing, "container-dp")) == 6);
      BOOST_CHECK(value_of(solved(packing, "container-dp", "1,1")) == 5);
    }
  }
  BOOST_CHECK(value_of(solved(labels(pinwheel(1, 0, 0, 1)), "container-dp", "paper")) == 5);
  BOOST_CHECK(value_of(solved(labels(pinwheel(1, 0, 0, 1) + octagon), "container-dp", "2,2")) == 6);
  BOOST_CHECK(
      value_of(solve(labels(pinwheel(1, 0, 0, 1)), {.deadline = Deadline(0), .algorithm = "container-dp"})) == 4);
}

BOOST_AUTO_TEST_CASE(container_dp_refuses_what_is_outside_its_class) {
  for (const char* item : {"{'shape': {'ball': 1}}", "{'shape': {'box': [1, 1]}, 'value': 2}",
                           "{'shape': {'polygon': [[0, 0], [4, 0], [1, 1], [0, 4]]}}"})
    BOOST_CHECK_THROW(solved(labels(five_cycle + ", " + item), "container-dp"), InputError);
  BOOST_CHECK_THROW(solved(labels(five_cycle), "container-dp", "1,0"), InputError);
  const container_dp::Grid grid({{{0, 0}, {1, 0}, {1, 1}, {0, 1}}}, 1);
  const auto stairs = [](int steps) {
    Ring ring{{0, 0}};
    for (int step = 0; step < steps; ++step)
      ring.insert(ring.end(), {{steps - step, step}, {steps - step, step + 1}});
    ring.push_back({0, steps});
    return ring;
  };
  BOOST_CHECK(grid.is_container(stairs(14)));
  BOOST_CHECK(!grid.is_container(stairs(15)));
}

BOOST_AUTO_TEST_CASE(forged_partitions_are_rejected) {
  const auto box = [](int left, int right) { return Ring{{left, 0}, {right, 0}, {right, 2}, {left, 2}}; };
  const std::vector<Ring> two = {box(0, 2), box(2, 4)};
  const auto fault = [&](const Ring& a, const Ring& b) { return partition_fault({box(0, 4), {{a}, {b}}}, two); };
  BOOST_CHECK_EQUAL(fault(box(0, 2), box(2, 4)), "");
  BOOST_CHECK_EQUAL(fault(box(0, 2), {{2, 0}, {4, 0}, {5, 0}, {4, 0}, {4, 2}, {2, 2}}), "");
  BOOST_CHECK(contains(fault(box(0, 3), box(2, 4)), "not split"));
  BOOST_CHECK(contains(fault(box(0, 1), box(2, 4)), "not split"));
  BOOST_CHECK(contains(fault(box(0, 1), box(1, 4)), "is cut"));
  BOOST_CHECK(contains(fault(box(5, 4), box(0, 5)), "positive area"));
  BOOST_CHECK(contains(partition_fault({box(0, 4)}, two), "two polygons"));
  BOOST_CHECK(contains(partition_fault({box(0, 3)}, two), "outside"));
  BOOST_CHECK(contains(partition_fault({{{0, 0}, {9, 0}, {0, 3}, {1, 3}}}, {}), "not weakly simple"));
}

BOOST_AUTO_TEST_CASE(offsets_mean_what_the_paper_says) {
  const std::string head = "{'directions': [[0, 1], [-1, 1], [-1, 0]], 'polygons': [";
  const Packing packing = test::packing_from(head + "[9, 5, 3, -1, -3, -2]]}");
  const Ring outline = convex_outline(packing.instance->items[0], 2);
  BOOST_CHECK(std::ranges::is_permutation(outline, Ring{{1, 2}, {3, 2}, {2, 3}, {1, 3}}));
  for (const char* bad : {"[1, 2, 3]", "[1, 9, 1, -1, 9, 0]", "[1, 0, 1, 0, 9, 0]", "[1, -1, 1, 0, 9, 0]"})
    BOOST_CHECK_THROW(test::packing_from(head + bad + "]}"), InputError);
  BOOST_CHECK_THROW(test::packing_from("{'directions': [[0, 1], [0, -2]], 'polygons': []}"), InputError);
}

BOOST_AUTO_TEST_SUITE_END()
