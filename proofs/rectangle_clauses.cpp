// An order encoding. Push every box towards the origin, keeping an axis that separates each pair: its position is
// then 0 or the end of a pinned box, plus the sides of some other boxes.

#include "rectangle_clauses.hpp"

#include <algorithm>

#include "errors.hpp"
#include "unit_propagation.hpp"

namespace certipack::proofs::rectangles {
namespace {

constexpr int always = 1;
constexpr std::size_t most_copies = 10'000;
/// Of positions times shapes times partners, over all movable copies and axes. That also bounds the variables.
constexpr std::size_t most_clauses = std::size_t{1} << 24;

struct Coordinate {
  Integers positions;
  int first_variable = 0;

  /// The literal that says "at this position or beyond".
  int from(long position) const {
    const auto index = std::ranges::lower_bound(positions, position) - positions.begin();
    if (index == std::ssize(positions)) return -always;
    return index == 0 ? always : first_variable + static_cast<int>(index) - 1;
  }
};

struct Copy {
  const Kind* kind = nullptr;
  int first_shape = 0;
  std::vector<Coordinate> coordinates;
};

class Encoder {
 public:
  Encoder(const Problem& problem, const Integers& counts) : room_(problem.room) {
    formula_.add({formula_.new_variables(1)});
    for (std::size_t kind = 0; kind < counts.size(); ++kind) {
      if (counts[kind] + copies_.size() > most_copies) throw GaveUp("there are too many copies for clauses");
      copies_.insert(copies_.end(), counts[kind], Copy{&problem.kinds[kind]});
      if (problem.kinds[kind].pin.empty()) movable_ = copies_.size();
    }
    // Without pinned boxes, which come last, a packing can be mirrored until one box is in the lower halves.
    bool may_mirror = movable_ == copies_.size();
    for (Copy& copy : copies_)
      add_copy(copy, counts[copy.kind - problem.kinds.data()] == 1 && std::exchange(may_mirror, false));
    for (std::size_t i = 0; i < movable_; ++i) {
      for (std::size_t j = i + 1; j < copies_.size(); ++j) separate(copies_[i], copies_[j]);
      if (i > 0 && copies_[i - 1].kind == copies_[i].kind) order(copies_[i - 1], copies_[i]);
    }
  }

  void refute(Reader& reader) { formula_.check_refutation(reader); }

 private:
  Integers positions_of(const Copy& copy, std::size_t axis, bool in_lower_half) {
    if (!copy.kind->pin.empty()) return {copy.kind->pin[axis]};
    const std::size_t clauses_per_position = copy.kind->shapes.size() * copies_.size();
    long last = 0;
    for (const Integers& shape : copy.kind->shapes) last = std::max(last, room_[axis] - shape[axis]);
    if (in_lower_half) last /= 2;
    Integers positions{0};
    for (auto other = copies_.rbegin(); other != copies_.rend(); ++other) {
      if (&*other == &copy) continue;
      const Kind& kind = *other->kind;
      for (const long start : kind.pin.empty() ? positions : Integers{kind.pin[axis]}) {
        for (const Integers& shape : kind.shapes) {
          if (start + shape[axis] <= last) positions.push_back(start + shape[axis]);
        }
      }
      std::ranges::sort(positions);
      positions.erase(std::unique(positions.begin(), positions.end()), positions.end());
      if (clauses_ + positions.size() * clauses_per_position > most_clauses)
        throw GaveUp("there are too many positions for clauses");
    }
    clauses_ += positions.size() * clauses_per_position;
    return positions;
  }

  void add_copy(Copy& copy, bool in_lower_half) {
    const std::vector<Integers>& shapes = copy.kind->shapes;
    copy.first_shape = formula_.new_variables(shapes.size());
    std::vector<int> some_shape;
    while (some_shape.size() < shapes.size()) some_shape.push_back(copy.first_shape + some_shape.size());
    formula_.add(some_shape);
    for (std::size_t axis = 0; axis < room_.size(); ++axis) {
      Coordinate& coordinate = copy.coordinates.emplace_back(Coordinate{positions_of(copy, axis, in_lower_half)});
      coordinate.first_variable = formula_.new_variables(coordinate.positions.size() - 1);
      for (const long position : coordinate.positions)
        formula_.add({-coordinate.from(position + 1), coordinate.from(position)});
      for (std::size_t shape = 0; shape < shapes.size(); ++shape)
        formula_.add({-some_shape[shape], -coordinate.from(room_[axis] - shapes[shape][axis] + 1)});
    }
  }

  /// A new variable that implies that the first copy ends before the second starts.
  int precedes(const Copy& first, const Copy& second, std::size_t axis) {
    const int variable = formula_.new_variables(1);
    int shape = first.first_shape;
    for (const Integers& sides : first.kind->shapes) {
      for (const long position : first.coordinates[axis].positions) {
        const int beyond = second.coordinates[axis].from(position + sides[axis]);
        formula_.add({-variable, -shape, -first.coordinates[axis].from(position), beyond});
        if (beyond == -always) break;
      }
      ++shape;
    }
    return variable;
  }

  void separate(const Copy& first, const Copy& second) {
    std::vector<int> some_way;
    for (std::size_t axis = 0; axis < room_.size(); ++axis) {
      some_way.push_back(precedes(first, second, axis));
      if (axis > 0 || first.kind != second.kind) some_way.push_back(precedes(second, first, axis));
    }
    formula_.add(some_way);
  }

  /// The copies of a kind can be numbered along the first axis.
  void order(const Copy& first, const Copy& second) {
    for (const long position : first.coordinates[0].positions)
      formula_.add({-first.coordinates[0].from(position), second.coordinates[0].from(position)});
  }

  const Integers& room_;
  std::vector<Copy> copies_;
  std::size_t movable_ = 0;  // the copies before the pinned ones
  std::size_t clauses_ = 0;
  Formula formula_;
};

}  // namespace

void check_clauses(Reader& reader, const Problem& problem, const Integers& copies) {
  Encoder(problem, copies).refute(reader);
}

}  // namespace certipack::proofs::rectangles
