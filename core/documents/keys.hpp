#pragma once

#include <map>

#include "core/documents/variable.hpp"
#include "core/text.hpp"
#include "core/warnings.hpp"
#include "models/materials/table.hpp"

namespace shieldline {

/// What all the readers of one case share.
struct Reading {
  /// Each [material.NAME] within reach. The first of a name wins, so the case's own come before the libraries'.
  std::vector<const Node*> materials;
  std::vector<Variable> variables;
  Warnings warnings;
  /// Reads the material table whose file name is at a node.
  std::function<std::shared_ptr<const MeasuredMaterial>(const Node&, Warnings&)> load_table;

  /// So that a material which several layers use has its variables once.
  std::map<const Node*, std::size_t> variable_at;
  /// Counts the Params that were bound to a variable.
  std::size_t bindings = 0;
};

/// Throws unless `table` is a table with no keys but `known`. `what` names it: "a mesh layer".
void allow_keys(const Node& table, const Names& known, std::string_view what);

/// The index of the word at `node` among `options`.
[[nodiscard]] std::size_t read_word(const Node& node, const Names& options);

/// Names the place of a value, for a fault that shows only once the variables have values.
struct KeyLocation {
  Place place;
  std::string key;
};
[[noreturn]] inline void refuse(const KeyLocation& location, std::string_view message) {
  refuse(location.place, location.key, message);
}

/// Reads the entries of one table, and makes a variable of each that is swept, random or free.
class Keys {
 public:
  struct Entry {
    const Node* node;
    /// Starts the name of the entry's variable: "layer1_".
    std::string prefix;
  };

  Keys(const Node& table, Reading& reading, const std::string& prefix);

  [[nodiscard]] Reading& reading() const { return *reading_; }
  [[nodiscard]] const Node& table() const { return *table_; }
  [[nodiscard]] const Node* find(std::string_view name) const;
  [[nodiscard]] bool has(std::string_view name) const { return find(name) != nullptr; }
  [[nodiscard]] const Node& required(std::string_view name) const;
  /// The entry if it is there, or else the table.
  [[nodiscard]] KeyLocation location(std::string_view name) const;

  [[nodiscard]] Param number(const Key& key) const;
  [[nodiscard]] Param number(const Key& key, double fallback) const;
  /// A number that may not vary.
  [[nodiscard]] std::optional<double> fixed(const Key& key) const;
  /// The index among `options` of a word that may not vary.
  [[nodiscard]] std::size_t word(std::string_view name, const Names& options, std::size_t fallback) const;

  /// A word, a list of words to sweep, or {choose = [...]}: the words' nodes, and which of them applies.
  struct Alternatives {
    std::vector<const Node*> nodes;
    Param which;
  };
  [[nodiscard]] Alternatives alternatives(std::string_view name) const;

  /// Registers a variable that the reader made itself, under the entry's name.
  [[nodiscard]] Param bind(std::string_view name, Variable variable) const;

  /// The table under `name`.
  [[nodiscard]] Keys nested(std::string_view name) const;
  /// Each table in the list under `name`, checked to hold only `known` keys.
  [[nodiscard]] std::vector<Keys> each(std::string_view name, const Names& known) const;
  /// Both numbers of a pair such as [5, -0.97].
  [[nodiscard]] std::pair<Param, Param> pair(const Key& first, const Key& second) const;

  /// Adds an entry that another table holds, as a layer inherits from its material.
  void inherit(Entry entry) { entries_.push_back(std::move(entry)); }

 private:
  [[nodiscard]] const Entry* entry(std::string_view name) const;
  [[nodiscard]] std::string path(std::string_view name) const;
  [[nodiscard]] Param number_at(const Node& node, const Key& key, std::string name) const;
  [[nodiscard]] Param bind_at(const Node* node, std::string name, Variable variable) const;

  const Node* table_;
  Reading* reading_;
  std::string prefix_;
  std::vector<Entry> entries_;
};

/// Runs `read`. If the recipe that it returns uses no variable, it is made once, now, and only copied from then on.
template <class T, class Read>
[[nodiscard]] Recipe<T> settled(Reading& reading, Read read) {
  const std::size_t before = reading.bindings;
  Recipe<T> recipe = read();
  if (reading.bindings != before) return recipe;
  return [value = recipe({})](Values) { return value; };
}

}  // namespace shieldline
