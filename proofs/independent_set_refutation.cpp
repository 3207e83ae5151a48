// A bound on an independent set. The items fall into parts, and those of a part into groups, of which a packing
// holds one item or none. Rows are inequalities on these 0-1 variables, and each leaf of a branching tree adds up
// multiples of rows.

#include "independent_set_refutation.hpp"

#include <algorithm>

#include "conflicts.hpp"
#include "errors.hpp"

namespace certipack::proofs {
namespace {

// With these limits, and fewer than 2^31 groups and multipliers, no sum in a leaf reaches 2^127.
constexpr long most_weight = 1L << 36;
constexpr long most_multiplier = 1L << 62;
constexpr long most_coefficient = 1L << 20;
constexpr int most_depth = 1000;
constexpr int fraction_bits = 24;

/// The sum of coefficient · group is at most the limit. A coefficient is between 1 and the limit.
struct Row {
  std::vector<std::pair<std::uint32_t, long>> terms;
  long limit = 1;
};

struct Group {
  Indices items;
  long weight = 0;
  std::optional<bool> taken;  ///< by the branches above
};

class Part {
 public:
  Part(Reader& reader, const Instance& instance, const mpq_class& unit, Conflicts& conflicts,
       std::vector<bool>& grouped)
      : reader_(reader), instance_(instance), unit_(unit), conflicts_(conflicts), grouped_(grouped) {}

  /// The most weight that a packing can have in this part, if it agrees with the branches above.
  Wide read_tree(int depth) {
    if (depth > most_depth) throw GaveUp("the branching tree is too deep");
    for (std::string_view word = reader_.line(); word != "branch"; word = reader_.line()) {
      if (word == "leaf") return read_leaf();
      require(word != "group" || depth == 0, "a group follows a branch");
      read_fact(word);
    }
    std::optional<bool>& taken = groups_[reader_.index(groups_.size())].taken;
    require(!taken.has_value(), "a group is branched on twice");
    taken = true;
    const Wide with = read_tree(depth + 1);
    taken = false;
    const Wide without = read_tree(depth + 1);
    taken.reset();
    return std::max(with, without);
  }

 private:
  void read_fact(std::string_view word) {
    if (word == "shared") return conflicts_.read_shared(reader_);
    if (word == "conflict") return conflicts_.read_pair(reader_);
    if (word == "group") return read_group();
    if (word == "clique") return read_clique();
    if (word == "half") return read_half();
    reader_.fail("this is no line of a proof for an independent set");
  }

  void read_group() {
    Group& group = groups_.emplace_back();
    group.weight = reader_.integer(0, most_weight);
    const Real value(mpq_class(unit_ * group.weight));
    reader_.expect("of");
    do {
      const std::size_t item = group.items.emplace_back(reader_.index(grouped_.size()));
      require(!grouped_[item], "an item is in two groups");
      require(instance_.items[item].value.exact() <= value, "an item is worth more than its group");
      grouped_[item] = true;
    } while (reader_.has_more());
    require(conflicts_.is_clique(group.items), "two items of a group are not shown to conflict");
  }

  void read_clique() {
    Row row;
    Indices items;
    do {
      const std::size_t group = reader_.index(groups_.size());
      require(row.terms.empty() || row.terms.back().first < group, "the groups of a clique do not ascend");
      row.terms.emplace_back(group, 1);
      items.insert(items.end(), groups_[group].items.begin(), groups_[group].items.end());
    } while (reader_.has_more());
    require(conflicts_.is_clique(items), "two items of a clique are not shown to conflict");
    rows_.push_back(std::move(row));
  }

  /// Half the sum of some rows, rounded down on both sides.
  void read_half() {
    std::map<std::uint32_t, long> sum;
    long limit = 0;
    do {
      const Row& row = rows_[reader_.index(rows_.size())];
      for (const auto& [group, coefficient] : row.terms) sum[group] += coefficient;
      limit += row.limit;
      if (limit > most_coefficient) throw GaveUp("the numbers of a row are too large");
    } while (reader_.has_more());
    Row& half = rows_.emplace_back(Row{{}, limit / 2});
    for (const auto& [group, coefficient] : sum) {
      if (coefficient > 1) half.terms.emplace_back(group, coefficient / 2);
    }
  }

  Wide read_leaf() {
    std::vector<Wide> uncovered;
    for (const Group& group : groups_) uncovered.push_back(Wide{group.weight} << fraction_bits);
    Wide total = 0;
    for (std::size_t count = reader_.count(); count > 0; --count) {
      const Row& row = rows_[reader_.index(rows_.size())];
      const Wide multiplier = reader_.integer(0, most_multiplier);
      total += multiplier * row.limit;
      for (const auto& [group, coefficient] : row.terms) uncovered[group] -= multiplier * coefficient;
    }
    for (std::size_t group = 0; group < groups_.size(); ++group) {
      if (groups_[group].taken.value_or(uncovered[group] > 0)) total += uncovered[group];
    }
    return std::max<Wide>(total, 0) >> fraction_bits;
  }

  Reader& reader_;
  const Instance& instance_;
  const mpq_class& unit_;
  Conflicts& conflicts_;
  std::vector<bool>& grouped_;
  std::vector<Group> groups_;
  std::vector<Row> rows_;
};

}  // namespace

void check_independent_set_refutation(Reader& reader, const Instance& instance,
                                      const std::optional<mpq_class>& bound) {
  require(bound && instance.goal == "independent-set" && instance.containers.empty(),
          "this proof bounds only an independent set");
  for (const Item& item : instance.items)
    require(!item.is_ball() || item.parts[0].radius, "an independent set has no free radii");
  reader.expect("unit");
  const mpq_class unit = reader.rational();
  require(unit > 0, "the unit is not positive");
  reader.expect("parts");
  Conflicts conflicts(instance);
  std::vector<bool> grouped(instance.items.size());
  mpz_class weight;
  for (std::size_t parts = reader.count(); parts > 0; --parts) {
    const Wide most = Part(reader, instance, unit, conflicts, grouped).read_tree(0);
    weight += (mpz_class(static_cast<unsigned long>(most >> 64)) << 64) + static_cast<unsigned long>(most);
  }
  Real total(mpq_class(unit * weight));
  for (std::size_t index = 0; index < grouped.size(); ++index) {
    const Item& item = instance.items[index];
    if (!grouped[index] && item.value.sign() > 0) total = total + item.value.exact() * item.quantity;
  }
  require(total <= *bound, "the bound is below what the proof shows");
}

}  // namespace certipack::proofs
