#include "tests/differential/case.hpp"

#include <cmath>
#include <numeric>

#include "tests/differential/contact.hpp"
#include "tests/differential/scene.hpp"

namespace certipack::differential {
namespace {

/// Before its offset.
Body body_of(const Posed& posed) {
  Body body = turned(posed.mirror ? mirrored(posed.form.body) : posed.form.body, posed.turn);
  for (std::size_t i = 0; i < body.vertices.size() && !posed.axes.empty(); ++i) {
    const Vector original = body.vertices[i];
    for (std::size_t axis = 0; axis < original.size(); ++axis) body.vertices[i][axis] = original[posed.axes[axis]];
  }
  return body;
}

double extent_of(const Body& body, const Vector& offset) {
  const std::vector<double> move = rough(offset);
  double extent = 0;
  for (const Vector& vertex : body.vertices) {
    for (const double coordinate : rough(vertex) + move) extent = std::max(extent, std::abs(coordinate));
  }
  return extent + body.radius.rough();
}

std::size_t random_dimension(Dice& dice, const Cell& cell) {
  if (is_planar(cell.first)) return 2;
  if (cell.first == Family::polytope || cell.second == Family::polytope) return dice.one_in(8) ? 4 : 3;
  return dice.among({3, 3, 3, 4, 5});
}

Scene random_shapes(Dice& dice, const Cell& cell, bool is_near, int radicand) {
  const std::size_t dimension = random_dimension(dice, cell);
  // The bodies that enclose a turned polygon need rings that keep apart.
  FormOptions options{dimension, 1, radicand, cell.tier < Tier::degrees};
  Scene scene{cell.role};
  scene.second = {random_form(dice, cell.second, options), dice.one_in(3)};
  options.scale = cell.role == Role::container && (is_near || dice.one_in(2)) ? dice.among({1, 3, 6, 8, 12, 12})
                                                                              : dice.among({1, 1, 1, 2, 4});
  scene.first = {random_form(dice, cell.first, options), cell.role == Role::item && dice.one_in(4)};
  scene.first.offset = scene.second.offset = Vector(dimension);
  scene.clearance = dice.among({0, 0, 0, 1, 2});
  if (dimension == 2 && dice.one_in(2)) scene.second.turn = random_turn(dice, cell.tier, radicand);
  if (cell.second == Family::box && dice.one_in(2)) {
    scene.second.axes.resize(dimension);
    std::iota(scene.second.axes.begin(), scene.second.axes.end(), 0);
    dice.shuffle(scene.second.axes);
  }
  return scene;
}

/// For each axis: none at all, a step that parts the shapes or presses them together, or one in any direction.
std::vector<long> random_hairs(Dice& dice, const Vector& away) {
  const long sense = dice.among({0, 0, 0, -1, -1, 1, 1});
  const bool is_straight = !dice.one_in(3);
  std::vector<long> hairs;
  for (const Quadratic& entry : away) hairs.push_back(sense * (is_straight ? entry.sign() : dice.between(-1, 1)));
  return hairs;
}

/// Nothing if the shapes do not suit, or the oracle is not sure.
std::optional<Case> attempt(Dice& dice, const Cell& cell, bool is_near) {
  const int radicand = static_cast<int>(dice.between(2, 3));
  Scene scene = random_shapes(dice, cell, is_near, radicand);
  const Body first = cell.role == Role::container ? inverted(body_of(scene.first)) : body_of(scene.first);
  const Body second = body_of(scene.second);
  Vector& offset = scene.second.offset;
  std::optional<Contact> contact = Contact{offset, offset, true};
  if (is_near) contact = random_contact(dice, first, second, scene.clearance, radicand);
  if (!contact) return std::nullopt;
  const long spread = dice.among({0, 1, 5});  // one shape is often within the other
  for (std::size_t axis = 0; axis < offset.size() && !is_near; ++axis)
    contact->offset[axis] = dice.between(-spread, spread);
  const double extent = std::max(extent_of(first, offset), extent_of(second, contact->offset));
  scene.extent = std::lround(extent + 0.01) + scene.clearance + 2;
  Frame frame(dice, cell.tier, offset.size(), scene.extent, radicand);
  if (needs_plane(cell.tier) && (scene.second.turn.written.empty() || dice.one_in(3)))
    frame.add_turn(dice, radicand);
  const std::vector<long> hairs = random_hairs(dice, contact->away);
  for (std::size_t axis = 0; axis < offset.size(); ++axis)
    offset[axis] = frame.fitted(contact->offset[axis], contact->exact, hairs[axis]);
  const auto expected = sure_relation_of(first, moved(second, offset), scene.clearance);
  if (!expected) return std::nullopt;
  return Case{cell,
              native_text(dice, scene, frame),
              *expected,
              is_near,
              scene.clearance > 0,
              scene.first.mirror || scene.second.mirror};
}

}  // namespace

Case make_case(std::uint64_t seed, std::uint64_t number) {
  Dice dice(seed, number);
  const bool is_near = !dice.one_in(10);
  for (;;) {
    if (auto made = attempt(dice, all_cells()[number % all_cells().size()], is_near)) return std::move(*made);
  }
}

}  // namespace certipack::differential
