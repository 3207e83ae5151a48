#pragma once

#include "core/formats/format.hpp"

namespace certipack {

class JsonWriter;

using Losses = std::vector<std::string>;

/// The one packing of a format that holds one. Throws InputError unless it has a solution of known items.
const Packing& only_solution(std::span<const Packing> packings, std::string_view format);
void require_known_items(const Packing& packing);
void require_plane(const Instance& instance, std::string_view format);

/// A plain decimal: exact if the number has a finite one, else 40 digits and a loss.
std::string decimal_text(const Number& value, Losses& lost);
std::string decimals_text(const Point& values, std::string_view separator, Losses& lost);
/// `[x, y]`, and a list of those.
void write_pair(JsonWriter& out, const Point2& point, Losses& lost);
void write_pairs(JsonWriter& out, const Ring& ring, Losses& lost);
/// With as many decimals as say how far it was rounded.
std::string claim_text(const Claim& claim, Losses& lost);
/// A turn in the plane in degrees: exact if it was written so or is a right angle, else 40 digits and a loss.
std::string degrees_text(const Rotation& rotation, Losses& lost);
std::string radians_text(const Rotation& rotation, Losses& lost);
/// The single angles that an item allows, in degrees; of a range only its ends, and a loss.
std::vector<std::string> allowed_degrees(const AllowedRotations& allowed, Losses& lost);

/// For a format that holds only placements, to be read against their instance.
void note_solution_losses(const Solution& solution, Losses& lost);

/// What a packing may have, and a format may have no words for.
enum class Feature { clearance, obstacles, qualities, values, costs, mirroring, claim, sheets, unplaced_items };

/// For a format that holds the instance: notes each feature that the packing has and `kept` does not list, and the
/// goal unless it is `written_goal`.
void note_losses(const Packing& packing, Goal written_goal, std::initializer_list<Feature> kept, Losses& lost);

}  // namespace certipack
