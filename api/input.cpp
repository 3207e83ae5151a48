#include "core/io/json_writer.hpp"

#include "access.hpp"

namespace certipack {
inline namespace v1 {
namespace {

/// As a fraction, which no --numbers reads as anything else.
std::string exactly(double value) {
  const mpq_class rational = Number::from_double(value).rational();
  return rational.get_num().get_str() + "/" + rational.get_den().get_str();
}

void write_move(JsonWriter& out, const Move& move) {
  out.begin_object().key("item").string(move.item).key("mirror").boolean(move.mirror);
  out.key("container").integer(move.container).key("sheet").integer(move.sheet);
  if (move.degrees != 0 && move.radians != 0) throw BadValue("give degrees or radians, not both");
  if (move.degrees != 0) out.key("rotate").begin_object().key("degrees").string(exactly(move.degrees)).end();
  if (move.radians != 0) out.key("rotate").begin_object().key("radians").string(exactly(move.radians)).end();
  if (move.radius) out.key("radius").string(exactly(*move.radius));
  if (!move.at.empty()) {
    out.key("at").begin_array();
    for (const double coordinate : move.at) out.string(exactly(coordinate));
    out.end();
  }
  out.end();
}

}  // namespace

Input Input::file(const std::string& path) { return Access::input({path}); }

Input Input::text(std::string content, const std::string& name) {
  return Access::input({name, std::move(content)});
}

Input Input::balls(const std::vector<double>& cells, std::size_t columns) {
  if (columns == 0 || cells.size() % columns != 0) {
    throw InputError("balls: " + std::to_string(cells.size()) + " cells are no rows of " + std::to_string(columns));
  }
  return Access::guarded([&] { return Access::input(tasks::Input::table("balls", cells, columns)); });
}

Input Input::moves(const std::vector<Move>& moves) {
  const tasks::Guest guest;
  JsonWriter out;
  out.begin_object().key("certipack").integer(1).key("placements").begin_array();
  for (std::size_t index = 0; index < moves.size(); ++index) {
    try {
      write_move(out, moves[index]);
    } catch (const BadValue& error) {
      throw InputError("move " + std::to_string(index) + ": " + error.what());
    }
  }
  return Access::input({"moves", out.end().end().text()});
}

}  // namespace v1
}  // namespace certipack
