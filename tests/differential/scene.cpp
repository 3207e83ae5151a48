#include "tests/differential/scene.hpp"

#include "tests/differential/spelling.hpp"

namespace certipack::differential {
namespace {

/// A further key of an object, unless the value is empty.
std::string with(const std::string& key, const std::string& value) {
  return value.empty() ? "" : ", \"" + key + "\": " + value;
}

struct Written {
  std::string item;
  std::string placement;
};

/// The pose goes into the placement, or into the shape, which leaves the placement free for the frame.
Written written_item(Dice& dice, const std::string& id, const Posed& posed, const Frame& frame) {
  std::string shape = posed.form.write(frame);
  std::string rotation = posed.turn.written;
  Vector at = frame.shift();
  const bool turn_in_shape = !frame.turn().written.empty() || (posed.axes.empty() && dice.one_in(4));
  if (turn_in_shape) {
    shape += with("rotate", posed.mirror ? posed.turn.written_backwards : posed.turn.written);
    rotation = frame.turn().written;
  }
  if (!posed.axes.empty())
    rotation = "{\"axes\": " + listed(posed.axes, [](std::size_t axis) { return std::to_string(axis); }) + "}";
  if (turn_in_shape || !frame.adds_exactly()) {
    Vector own = posed.offset;
    for (std::size_t axis = 0; axis < posed.axes.size(); ++axis) own[posed.axes[axis]] = posed.offset[axis];
    if (!turn_in_shape && !rotation.empty() && posed.axes.empty())
      own = {own[0] * posed.turn.cos + own[1] * posed.turn.sin, own[1] * posed.turn.cos - own[0] * posed.turn.sin};
    if (posed.mirror) own[0] = -own[0];
    shape += with("at", frame.lengths(own));
  } else {
    at = at + posed.offset;
  }
  const std::string mirror = with("mirror", posed.mirror ? "true" : "");
  return {R"({"id": ")" + id + R"(", "shape": {)" + shape + R"(}, "rotation": "free")" + mirror + "}",
          R"({"item": ")" + id + '"' + with("at", frame.lengths(at)) + with("rotate", rotation) + mirror + "}"};
}

std::string written_container(const Scene& scene, const Frame& frame, bool with_clearance) {
  const std::string clearance = with_clearance ? frame.length(scene.clearance) : "";
  const std::string shape = "{\"shape\": {" + scene.first.form.write(frame) + with("rotate", frame.turn().written) +
                            with("at", frame.lengths(frame.shift())) + "}";
  if (scene.role == Role::container) return shape + with("margin", clearance) + "}";
  const Quadratic radius = scene.extent * static_cast<long>(frame.shift().size());
  return R"({"shape": {"ball": )" + frame.length(radius) + with("at", frame.lengths(frame.shift())) +
         "}, \"obstacles\": [" + shape + with("clearance", clearance) + "}]}";
}

}  // namespace

std::string native_text(Dice& dice, const Scene& scene, const Frame& frame) {
  std::vector<Written> items{written_item(dice, "second", scene.second, frame)};
  if (scene.role == Role::item) items.push_back(written_item(dice, "first", scene.first, frame));
  dice.shuffle(items);
  // A distance that does not apply gets a value of its own, which must not matter. A long one keeps short numbers
  // off the certifier's grid.
  const bool is_overridden = scene.role != Role::item && dice.one_in(3);
  const Quadratic decoy = !frame.is_whole() && dice.one_in(2) ? Quadratic(raised(2, -70)) : dice.between(0, 1);
  const Quadratic spacing = scene.role == Role::item ? scene.clearance : decoy;
  const Quadratic margin = scene.role == Role::item || is_overridden ? decoy : scene.clearance;
  return "{\"certipack\": 1, " + frame.field() +
         "\"instance\": {\"dimension\": " + std::to_string(frame.shift().size()) +
         with("spacing", frame.length(spacing)) + with("margin", frame.length(margin)) + ",\n  \"containers\": [" +
         (scene.role == Role::item ? "" : written_container(scene, frame, is_overridden)) +
         "],\n  \"items\": " + listed(items, [](const Written& next) { return next.item; }) +
         "},\n \"placements\": " + listed(items, [](const Written& next) { return next.placement; }) + "}\n";
}

}  // namespace certipack::differential
