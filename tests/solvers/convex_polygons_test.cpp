
#include <numbers>
#include <set>

#include "solvers/convex_polygons/corner_facing.hpp"
#include "solvers/convex_polygons/fans.hpp"
#include "solvers/convex_polygons/fit.hpp"
#include "solvers/convex_polygons/hard.hpp"
#include "solvers/convex_polygons/medium.hpp"
#include "solvers/convex_polygons/selection.hpp"
#include "solvers/convex_polygons/steinberg.hpp"
#include "tests/solvers/convex_polygons.hpp"
#include "tests/support/programs.hpp"

using namespace certipack;
using namespace certipack::convex;
using namespace certipack::convex::samples;
using test::detail;
using test::value_of;

namespace {

bool is_packing(const Layout& layout, const Number& side) {
  std::vector<Ring> rings;
  for (const auto& [piece, motion] : layout.placed) {
    const Ring ring = moved(piece->ring, motion);
    if (norm(motion.turn) != 1 || !contains(Extent{{}, {side, side}}.corners(), ring)) return false;
    if (!std::ranges::all_of(rings, [&](const Ring& other) { return are_apart(ring, other); })) return false;
    rings.push_back(ring);
  }
  return true;
}

bool steinberg_packs(const std::vector<Pair>& sizes, const Pair& box, Procedures& used) {
  const std::vector<Pair> at = steinberg(sizes, box, &used);
  bool is_valid = true;
  for (std::size_t i = 0; i < sizes.size(); ++i) {
    for (const int axis : {0, 1}) is_valid &= at[i][axis] >= 0 && at[i][axis] + sizes[i][axis] <= box[axis];
    for (std::size_t k = 0; k < i; ++k) {
      const auto apart = [&](int axis) {
        return at[i][axis] + sizes[i][axis] <= at[k][axis] || at[k][axis] + sizes[k][axis] <= at[i][axis];
      };
      is_valid &= apart(0) || apart(1);
    }
  }
  return is_valid;
}

/// By trying every set whose members suit each other in pairs.
Number best_clique(const Candidates& candidates, std::vector<Candidates::Index> list,
                   const std::function<bool(Candidates::Index, Candidates::Index)>& suit) {
  Number best;
  while (!list.empty()) {
    const Candidates::Index last = list.back();
    list.pop_back();
    std::vector<Candidates::Index> rest;
    std::ranges::copy_if(list, std::back_inserter(rest),
                         [&](Candidates::Index other) { return suit(last, other); });
    best = std::max(best, candidates.piece(last).value + best_clique(candidates, rest, suit));
  }
  return best;
}

/// Every top-left packing, by angles in floating point. `sense` is -1 for the mirror images.
double best_fan_by_trial(const std::vector<const Piece*>& pieces, int sense, int steps, int ray, long last_group) {
  double best = 0;
  for (const Piece* piece : pieces) {
    if (piece->group <= last_group || ray > steps) continue;
    const Spots spots = spots_of(piece->ring, 1000);
    const std::size_t apex = apex_of(piece->ring);
    const Spot lower = spots[(apex + 3 + sense) % 3] - spots[apex];
    const Spot upper = spots[(apex + 3 - sense) % 3] - spots[apex];
    const auto slope = [&](int t) { return std::atan2(steps, steps + t); };
    const double top = slope(ray) - std::atan2(std::abs(cross(lower, upper)), dot(lower, upper));
    if (std::hypot(lower.x, lower.y) * std::cos(slope(ray)) > 1 || std::hypot(upper.x, upper.y) * std::cos(top) > 1)
      continue;
    int next = ray;
    while (next <= steps && slope(next) >= top) ++next;
    best = std::max(best, piece->value.to_double() + best_fan_by_trial(pieces, sense, steps, next, piece->group));
  }
  return best;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(solvers_convex_polygons)

BOOST_AUTO_TEST_CASE(steinbergs_condition_always_gives_a_packing) {
  Dice dice;
  Procedures used;
  for (int round = 0; round < 4000; ++round) {
    const Pair box = {dice.between(4, 90), dice.between(4, 90)};
    const Pair most = {box[0] / dice.between(1, 4), box[1] / dice.between(1, 4)};
    const std::int64_t evenness = dice.between(0, 2);
    std::vector<Pair> sizes;
    Load load;
    for (int tries = 0; tries < 40; ++tries) {
      const Pair size = {dice.between(1 + most[0] * evenness / 4, most[0]),
                         dice.between(1 + most[1] * evenness / 4, most[1])};
      if (!load.with(size).suits(box)) continue;
      load = load.with(size);
      sizes.push_back(size);
    }
    BOOST_REQUIRE_MESSAGE(steinberg_packs(sizes, box, used), "round " << round);
  }
  // Chance hardly ever needs two large rectangles side by side.
  BOOST_CHECK(steinberg_packs({{49, 26}, {44, 26}, {26, 26}, {40, 24}, {20, 46}}, {100, 100}, used));
  for (const std::int64_t count :
       {used.stack[0], used.stack[1], used.split[0], used.split[1], used.couple[0], used.couple[1], used.single})
    BOOST_CHECK_GT(count, 0);
  BOOST_CHECK(!Load().with({10, 1}).with({1, 10}).suits({10, 10}));
}

BOOST_AUTO_TEST_CASE(selection_is_within_epsilon_of_the_best) {
  Dice dice;
  for (int round = 0; round < 300; ++round) {
    std::vector<Stock> stock;
    std::vector<double> best(101);
    for (int i = 0; i < 8; ++i) {
      const std::int64_t size = dice.between(1, 110);
      stock.push_back({size, static_cast<double>(size + dice.between(0, 9)), dice.between(1, 3)});
      for (std::int64_t copy = 0; copy < stock.back().copies; ++copy) {
        for (std::int64_t room = 100; room >= size; --room)
          best[room] = std::max(best[room], best[room - size] + stock.back().weight);
      }
    }
    const std::vector<std::int64_t> taken = select_copies(stock, 100, 0.05);
    Stock total;
    for (std::size_t i = 0; i < stock.size(); ++i) {
      BOOST_REQUIRE_LE(taken[i], stock[i].copies);
      total.size += taken[i] * stock[i].size;
      total.weight += static_cast<double>(taken[i]) * stock[i].weight;
    }
    BOOST_REQUIRE_LE(total.size, 100);
    BOOST_REQUIRE_GE(total.weight, 0.95 * best[100]);
  }
}

BOOST_AUTO_TEST_CASE(classes_groups_and_fit_agree_with_floating_point) {
  Dice dice;
  const Instance instance = dice.instance(
      150, [&] { return dice.polygon(dice.between(900, 1420), dice.between(1, 9) << dice.between(0, 6), 3); });
  const Knapsack knapsack(instance, {});
  std::set<std::uint32_t> fitting;
  for (const Piece& piece : knapsack.pieces) {
    fitting.insert(piece.item);
    BOOST_CHECK(piece.kind == Class::easy || fits(piece.ring, piece.fitting_turn, 1000));
    const Spots spots = spots_of(piece.ring, 1);
    Spot longest;
    for (const Spot a : spots) {
      for (const Spot b : spots) longest = dot(a - b, a - b) > dot(longest, longest) ? a - b : longest;
    }
    const double length = std::hypot(longest.x, longest.y);
    const double height = (reach(spots, {-longest.y, longest.x}) + reach(spots, {longest.y, -longest.x})) / length;
    const double gap = 1000 * std::numbers::sqrt2 - length;
    BOOST_CHECK(piece.kind == (length <= 1000 ? Class::easy : height <= gap / 8 ? Class::medium : Class::hard));
    if (piece.kind != Class::easy) BOOST_CHECK_EQUAL(piece.group, std::ceil(std::log2(gap)));
  }
  for (const Class kind : {Class::easy, Class::medium, Class::hard}) BOOST_CHECK(!knapsack.pieces_of(kind).empty());
  BOOST_CHECK_LT(fitting.size(), instance.items.size());
  for (std::uint32_t item = 0; item < instance.items.size(); ++item) {
    const Spots spots = spots_of(instance.items[item].parts[0].as<Polygon>()->outer, 1000);
    const auto width = [&](Spot axis) { return reach(spots, axis) + reach(spots, axis * -1); };
    for (int step = 0; step < 1600 && !fitting.contains(item); ++step) {
      const Spot axis = {std::cos(step / 1000.0), std::sin(step / 1000.0)};
      BOOST_REQUIRE_GT(std::max(width(axis), width({-axis.y, axis.x})), 1);
    }
  }
}

BOOST_AUTO_TEST_CASE(a_hair_decides_the_class) {
  const auto piece = [](const std::string& length, const std::string& height) {
    const std::string shape = "{'polygon': [[0, 0], ['" + length + "', 0], [0.5, '" + height + "']]}";
    return Knapsack(*knapsack_of("1", "{'rotation': 'free', 'shape': " + shape + "}").instance, {}).pieces.at(0);
  };
  BOOST_CHECK(piece("1", "0.01").kind == Class::easy);
  BOOST_CHECK(piece("1+1e-40", "0.01").kind == Class::medium);
  BOOST_CHECK(piece("sqrt(2)-1/4", "1/32").kind == Class::medium);
  BOOST_CHECK(piece("sqrt(2)-1/4", "1/32+1e-40").kind == Class::hard);
  BOOST_CHECK_EQUAL(piece("sqrt(2)-1/4", "0.01").group, -2);
  BOOST_CHECK_EQUAL(piece("sqrt(2)-1/4-1e-40", "0.01").group, -1);
  BOOST_CHECK_EQUAL(piece("sqrt(2)", "0.01").group, diagonal_group);
}

BOOST_AUTO_TEST_CASE(the_containers_are_disjoint_and_hold_their_polygons) {
  Dice dice;
  const auto plank = [&] {
    const std::int64_t gap = dice.between(9, 13) << dice.between(0, 5);
    return dice.polygon(1414 - gap, dice.between(1, gap / 8), 2);
  };
  const Knapsack knapsack(dice.instance(60, plank, 3), {});
  const Layout layout = pack_medium(knapsack, 0.1, {});
  BOOST_CHECK_EQUAL(layout.guides.size(), 12);
  for (const auto& [kind, ring] : layout.guides) {
    BOOST_CHECK(contains(Extent{{}, {1000, 1000}}.corners(), ring));
    for (const auto& other : layout.guides) BOOST_CHECK(&other.second == &ring || are_apart(ring, other.second));
  }
  BOOST_CHECK_GE(layout.placed.size(), 12);
  BOOST_CHECK(is_packing(layout, 1000));
  for (const Placed& placed : layout.placed) {
    const Ring ring = moved(placed.piece->ring, placed.motion);
    BOOST_CHECK(
        std::ranges::any_of(layout.guides, [&](const auto& guide) { return contains(guide.second, ring); }));
  }
}

BOOST_AUTO_TEST_CASE(fans_equal_brute_force) {
  Dice dice;
  std::size_t most_placed = 0;
  for (int round = 0; round < 30; ++round) {
    const Knapsack knapsack(dice.instance(9, [&] { return dice.hard_triangle(); }), {});
    const auto pieces = knapsack.pieces_of(Class::hard);
    const int steps = static_cast<int>(dice.between(20, 900));
    for (const Fan fan : {Fan::top_left, Fan::bottom_right}) {
      Effort effort({}, 100);
      const Layout layout = best_fan(pieces, 1000, fan, steps, effort);
      BOOST_CHECK(is_packing(layout, 1000));
      BOOST_CHECK_EQUAL(layout.value().to_double(),
                        best_fan_by_trial(pieces, fan == Fan::top_left ? 1 : -1, steps, 0, -99));
      most_placed = std::max(most_placed, layout.placed.size());
    }
  }
  BOOST_CHECK_GE(most_placed, 4);
}

BOOST_AUTO_TEST_CASE(the_corner_facing_program_equals_brute_force) {
  Dice dice;
  std::size_t most_placed = 0;
  for (int round = 0; round < 12; ++round) {
    const Knapsack knapsack(dice.instance(5, [&] { return dice.hard_triangle(); }), {});
    Effort effort({}, 1000);
    Candidates candidates(knapsack.pieces_of(Class::hard), 1000, 1, 2, effort);
    // The program takes any triangles, and more of them make a harder test.
    std::vector<Candidates::Index> list = corner_facing(candidates);
    for (int more = 0; more < 25; ++more) list.push_back(dice.between(0, candidates.size() - 1));
    const auto misses_ray = [&](Candidates::Index a, Candidates::Index b) {
      const Point2 start = std::ranges::min(candidates.ring(a), {}, &Point2::x);
      const Number hair = Number::decimal(1, 30);
      return are_apart({start + Point2{-hair, 0}, start, start + Point2{-hair, 2000}}, candidates.ring(b));
    };
    const Number best = best_clique(candidates, list, [&](Candidates::Index a, Candidates::Index b) {
      return candidates.piece(a).group != candidates.piece(b).group &&
             are_apart(candidates.ring(a), candidates.ring(b)) && misses_ray(a, b) && misses_ray(b, a);
    });
    const Layout layout = best_corner_facing(candidates, list, effort);
    BOOST_CHECK(is_packing(layout, 1000));
    BOOST_CHECK(layout.value() == best);
    most_placed = std::max(most_placed, layout.placed.size());
  }
  BOOST_CHECK_GE(most_placed, 3);
}

BOOST_AUTO_TEST_CASE(the_enumeration_equals_brute_force) {
  Dice dice;
  for (int round = 0; round < 6; ++round) {
    const Knapsack knapsack(
        dice.instance(3, [&] { return dice.polygon(dice.between(1100, 1200), dice.between(60, 150), 1); }), {});
    Effort effort({}, 1000);
    Candidates candidates(knapsack.pieces_of(Class::hard), 1000, 1, 1, effort);
    std::vector<Candidates::Index> all;
    for (Candidates::Index index = 0; index < candidates.size(); ++index) all.push_back(index);
    std::map<std::pair<Candidates::Index, Candidates::Index>, bool> known;
    const Number best = best_clique(candidates, all, [&](Candidates::Index a, Candidates::Index b) {
      const auto [entry, is_new] = known.try_emplace({a, b});
      if (is_new)
        entry->second =
            &candidates.piece(a) != &candidates.piece(b) && are_apart(candidates.ring(a), candidates.ring(b));
      return entry->second;
    });
    Layout last;
    BOOST_CHECK(enumerate_hard(candidates, 1000, 9, 0, effort, [&](const Layout& layout) {
      last = layout;
      return true;
    }));
    BOOST_CHECK(is_packing(last, 1000));
    BOOST_CHECK(last.value() == best);
  }
}

BOOST_AUTO_TEST_CASE(fits_without_slack_are_found_exactly) {
  const auto count = [](const std::string& side, const std::string& shape, const std::string& algorithm) {
    return value_of(
        solved(knapsack_of(side, "{'rotation': 'free', 'quantity': 3, 'shape': " + shape + "}"), algorithm));
  };
  BOOST_CHECK(count("5", "{'polygon': [[0, 0], [4, 3], [-3, 4]]}", "convex-approx") == 2);
  BOOST_CHECK(count("5", "{'polygon': [[0, 0], [4, 3], [-3, 4]]}", "triangle-approx") == 1);
  BOOST_CHECK(count("1", "{'polygon': [[0, 0], ['sqrt(2)', 0], [1, 0.1]]}", "convex-approx") == 2);
  BOOST_CHECK(count("1", "{'polygon': [[0, 0], ['sqrt(2)', 0], [1, 0.1]]}", "triangle-approx") == 1);
  BOOST_CHECK(count("10", "{'box': ['10*sqrt(2)-1', 1]}", "convex-approx") == 1);
  BOOST_CHECK(count("10", "{'box': ['10*sqrt(2)-1+1e-50', 1]}", "convex-approx") == 0);
  BOOST_CHECK(count("10", "{'box': ['10*sqrt(2)-1-1e-50', 1]}", "convex-approx") == 1);
  BOOST_CHECK(count("'sqrt(5)'", "{'polygon': [[0, 0], [2, 1], [1, 0.6]]}", "convex-approx") == 3);
  BOOST_CHECK(count("1", "{'box': [1, 1]}", "convex-approx") == 1);
  BOOST_CHECK(count("9", "{'regular': 7, 'side': 1}", "convex-approx") == 3);
  BOOST_CHECK(count("9", "{'regular': 3, 'side': 1}", "triangle-approx") == 3);
}

BOOST_AUTO_TEST_CASE(results_state_what_they_earned) {
  const auto earned = [](const std::string& shape, int quantity, const SearchOptions& options = {}) {
    const std::string item =
        "{'rotation': 'free', 'quantity': " + std::to_string(quantity) + ", 'shape': " + shape + "}";
    return detail(solved(knapsack_of("100", item), "convex-approx", options), "guarantee");
  };
  BOOST_CHECK_EQUAL(earned("{'box': [10, 10]}", 50), "\"proved\"");
  BOOST_CHECK_EQUAL(earned("{'box': [10, 10]}", 100), "\"by theorem\"");
  BOOST_CHECK_EQUAL(earned("{'box': [120, 1]}", 30), "\"by theorem\"");
  BOOST_CHECK_EQUAL(earned("{'box': [120, 9]}", 30, {.constants = "2,2"}), "\"none\"");
  BOOST_CHECK_EQUAL(earned("{'box': [10, 10]}", 50, {.deadline = Deadline(0)}), "\"none\"");
  BOOST_CHECK_THROW(earned("{'box': [10, 10]}", 1, {.constants = "2,0"}), InputError);
  BOOST_CHECK_THROW(earned("{'box': [10, 10]}", 1, {.epsilon = Number(1)}), InputError);
}

BOOST_AUTO_TEST_CASE(input_outside_the_class_is_refused_by_name) {
  const auto refusal = [](const Packing& packing, const std::string& algorithm) -> std::string {
    try {
      solve(packing, {.algorithm = algorithm});
    } catch (const InputError& error) {
      return error.what();
    }
    return "";
  };
  const auto refuses = [&](const std::string& item, const std::string& algorithm, const std::string& cause) {
    const std::string message = refusal(knapsack_of("9", "{'id': 'odd', " + item + "}"), algorithm);
    return test::contains(message, "odd") && test::contains(message, cause);
  };
  BOOST_CHECK(refuses("'shape': {'box': [1, 2]}", "convex-approx", "turn freely"));
  BOOST_CHECK(refuses("'rotation': 'free', 'shape': {'ball': 1}", "convex-approx", "not a convex polygon"));
  BOOST_CHECK(refuses("'rotation': 'free', 'shape': {'polygon': [[0,0],[4,0],[1,1],[0,4]]}", "convex-approx",
                      "not a convex"));
  BOOST_CHECK(refuses("'rotation': 'free', 'shape': {'box': [1, 2]}", "triangle-approx", "not a triangle"));
  const Packing oblong = test::packing_from(
      "{'certipack': 1, 'containers': [{'shape': {'box': [4, 5]}}], 'items': [{'shape': {'box': [1, 1]}}]}");
  BOOST_CHECK(test::contains(refusal(oblong, "convex-approx"), "square"));
}

BOOST_AUTO_TEST_CASE(easy_polygons_get_a_share_of_the_area_bound) {
  Dice dice;
  for (int round = 0; round < 15; ++round) {
    Instance instance = dice.instance(
        12, [&] { return dice.polygon(dice.between(50, 700), dice.between(1, 700), 3); }, 6);
    instance.containers[0].shape = Shape(Box{{1006, 1006}}, {-70, 11});
    instance.margin = 3;
    const Answer answer = solved({std::make_shared<Instance>(instance)}, "convex-approx");
    BOOST_CHECK(value_of(answer) * 7 >= *answer.refutation->bound);
    BOOST_CHECK(!answer.packing.solution->guides.empty());
  }
}

BOOST_AUTO_TEST_SUITE_END()
