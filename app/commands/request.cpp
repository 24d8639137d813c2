#include "app/commands/request.hpp"

#include <fmt/format.h>

#include <array>

#include "formats/cases/flags.hpp"
#include "formats/cases/toml.hpp"
#include "formats/text_file.hpp"
#include "models/kinds.hpp"

namespace shieldline {
namespace {

struct PulseFlag {
  std::string_view flag;
  std::string_view key;
};
constexpr auto pulse_flags = std::to_array<PulseFlag>({{"shape", "shape"},
                                                       {"waveform", "file"},
                                                       {"columns", "columns"},
                                                       {"trace", "trace"},
                                                       {"duration", "duration"},
                                                       {"amplitude", "amplitude"},
                                                       {"rise", "rise"},
                                                       {"decay", "decay"},
                                                       {"fwhm", "width"}});

void apply_source_flags(const Arguments& arguments, Node& root) {
  const auto set_word = [&](std::string_view flag, std::string key) {
    if (const std::optional<Node> given = arguments.node(flag)) {
      set_in_source(root, text_node(std::move(key), given->place, given->text));
    }
  };
  const auto set_numbers = [&](std::string_view flag, const std::string& key) {
    if (const std::optional<Node> given = arguments.node(flag)) {
      set_in_source(root,
                    numbers_from_flag(given->text, key, *find_key(source_schema(), key)->type.dimension, given->place));
    }
  };
  const Node* source = find(root, "source");
  const bool names_none = source == nullptr || (source->type == Node::Type::table && source->items.empty());
  if (names_none && arguments.has("guide") && !arguments.has("source"))
    set_in_source(root, text_node("kind", arguments.node("guide")->place, "waveguide"));
  set_word("source", "kind");
  set_word("pol", "polarization");
  set_word("impedance", "impedance");
  set_word("guide", "guide");
  set_word("arrangement", "arrangement");
  for (const char* flag : {"width", "diameter", "angle"}) set_numbers(flag, flag);
  set_numbers("receiver-distance", "receiver_distance");
}

/// It is that of the source, or of a lightning stroke under a plane wave.
void apply_distance_flag(const Node& flag, Node& root) {
  Node distance = numbers_from_flag(flag.text, "distance", dimension::length, flag.place);
  const Node* source = find(root, "source");
  const Node* pulse = find(root, "pulse");
  const Node* shape = pulse != nullptr ? find(*pulse, "shape") : nullptr;
  const bool plane = source == nullptr || kind_of(source_schema(), *source)->name == "plane";
  if (!plane || shape == nullptr || !lower(shape->text).starts_with("lightning"))
    return set_in_source(root, std::move(distance));
  Node moved = *pulse;
  set(moved, std::move(distance));
  set(root, std::move(moved));
}

void apply_pulse_flags(const Arguments& arguments, Node& root) {
  for (const auto& [flag, key] : pulse_flags) {
    const std::optional<Node> given = arguments.node(flag);
    // Beside a measurement, --columns and --trace are about that.
    if (!given || (arguments.has("file") && is_among({"columns", "trace"}, flag))) continue;
    Node pulse = find(root, "pulse") != nullptr ? *find(root, "pulse") : Node{.key = "pulse", .place = given->place};
    // A new shape drops what described the file's.
    if (same_name(key, "shape") || same_name(key, "file")) {
      std::erase_if(pulse.items, [](const Node& item) {
        return !is_flag(item.place) && !same_name(item.key, "duration") && !same_name(item.key, "step");
      });
    }
    set(pulse, text_node(std::string(key), given->place, given->text));
    set(root, std::move(pulse));
  }
}

/// --width is easily taken for that of a pulse.
void require_width_of_a_guide(const Arguments& arguments, const Node& root) {
  const Node* pulse = find(root, "pulse");
  const Node* shape = pulse != nullptr ? find(*pulse, "shape") : nullptr;
  if (!arguments.has("width") || shape == nullptr || !same_name(shape->text, "gaussian")) return;
  if (kind_of(source_schema(), *find(root, "source"))->name != "waveguide")
    refuse(*arguments.node("width"), "it is the broad side of a waveguide; give the width of a pulse with --fwhm");
}

/// Where a flag names the kind of a section, what that kind lacks is asked for as a flag too.
void require_flags_of_kind(const std::optional<Node>& flag, const Schema& schema, const Node& root) {
  if (!flag) return;
  const Node& table = *find(root, schema.name);
  for (const Key& key : kind_of(schema, table)->keys) {
    if (!key.fallback.is_required || find(table, key.name) != nullptr) continue;
    const auto renamed = std::ranges::find(pulse_flags, key.name, &PulseFlag::key);
    refuse(*flag, fmt::format("{} is missing; add --{} {}, or the like", key.name,
                              renamed != pulse_flags.end() ? renamed->flag : key.name,
                              key.form.start.empty() ? "FILE" : replace_all(std::string(key.form.start), " ", "")));
  }
}

}  // namespace

std::vector<Node> Arguments::all(std::string_view name) const {
  std::vector<Node> nodes;
  const auto found = request_->arguments.find(name);
  if (found == request_->arguments.end()) return nodes;
  Place place = place_named("--" + std::string(name));
  place.attachments = request_->attachments;
  for (const std::string& text : found->second) nodes.push_back(text_node("", place, text));
  return nodes;
}

std::optional<Node> Arguments::node(std::string_view name) const {
  const std::vector<Node> nodes = all(name);
  return nodes.empty() ? std::nullopt : std::optional(nodes.back());
}

std::optional<double> Arguments::number(const Quantity& quantity) const {
  const std::optional<Node> given = node(quantity.name);
  return given ? std::optional(read_number(*given, {"", quantity.dimension, quantity.range, quantity.in_context}))
               : std::nullopt;
}

std::optional<std::size_t> Arguments::count(std::string_view name, const Range& range) const {
  const std::optional<Node> given = node(name);
  return given ? std::optional(read_count(*given, range)) : std::nullopt;
}

TextFile Arguments::file(const Node& name) const {
  if (request_->attachments) return file_at(name, data_limit);
  return {read_text_file(name.text, data_limit), place_in_file(name.text)};
}

std::string Arguments::bytes(const Node& name) const {
  return request_->attachments ? file(name).text : read_file_bytes(name.text, data_limit);
}

std::size_t Arguments::word_index(std::string_view name, const Names& words) const {
  const std::optional<Node> given = node(name);
  return given ? read_word(*given, words) : 0;
}

void Arguments::forbid(std::string_view name, std::string_view why) const {
  if (const std::optional<Node> given = node(name)) refuse(*given, std::string(why) + "; leave it out");
}

Node document_of(const Request& request) {
  const Arguments arguments(request);
  const std::optional<Node> file = arguments.node("case");
  Node root = request.document ? *request.document : file ? load_toml(file->text) : Node{.place = place_named("")};

  if (arguments.has("layer")) {
    Node layers{.type = Node::Type::list, .key = "layer"};
    for (const Node& flag : arguments.all("layer")) {
      const std::string text = decode_text(flag.text, "--layer");
      Place place = flag.place;
      place.origin = place_named("--layer " + one_line(text, 60)).origin;
      layers.items.push_back(layer_from_flag(text, place));
    }
    set(root, std::move(layers));
  }
  if (arguments.has("library")) {
    Node files{.type = Node::Type::list, .key = "library", .items = arguments.all("library")};
    if (const Node* own = find(root, "library")) {
      for (const Node* item : items_of(*own)) files.items.push_back(*item);
    }
    set(root, std::move(files));
  }
  if (const auto flag = arguments.node("freq")) set(root, sweep_from_flag(flag->text, flag->place));
  if (const auto flag = arguments.node("backing")) set(root, material_from_flag(flag->text, "backing", flag->place));
  if (const auto flag = arguments.node("title"))
    set(root, text_node("title", flag->place, decode_text(flag->text, "--title")));
  apply_source_flags(arguments, root);
  apply_pulse_flags(arguments, root);
  if (const auto flag = arguments.node("distance")) apply_distance_flag(*flag, root);
  require_width_of_a_guide(arguments, root);
  require_flags_of_kind(arguments.node("source"), source_schema(), root);
  require_flags_of_kind(arguments.node("shape"), pulse_schema(), root);
  return root;
}

}  // namespace shieldline
