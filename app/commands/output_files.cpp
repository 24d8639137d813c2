#include "app/commands/output_files.hpp"

#include <fmt/format.h>

#include "app/commands/picture_options.hpp"
#include "core/system/platform.hpp"
#include "formats/cases/case_text.hpp"

namespace shieldline {
namespace {

/// A command with no table takes any name for its deck, but one that promises something else.
void require_deck_name(const Node& output) {
  const std::string ending = lower(std::filesystem::path(output.text).extension().string());
  const Names others{".csv", ".json", ".xlsx", ".s1p", ".s2p", ".svg", ".png", ".pdf", ".toml"};
  if (!is_among(others, ending)) return;
  refuse(output, fmt::format("a netlist is not a {} file; use .cir, or .lib for a subcircuit", ending));
}

std::optional<Format> format_for(const Node& output, const Command& command) {
  if (command.gives != Command::Gives::deck) return names_a_deck(output.text) ? as_deck : format_of(output.text);
  require_deck_name(output);
  return lower(output.text).ends_with(".html") ? Format::html : as_deck;
}

}  // namespace

OutputFiles::OutputFiles(const Command& command, const Request& request) {
  const Arguments arguments(request);
  std::vector<Node> names = arguments.all("output");
  if (command.gives == Command::Gives::deck) parts_ = part_files(names, arguments);
  for (const PartFile& part : parts_) files_.emplace_back(part.path);
  if (const std::optional<Node> own = command.drives_instruments ? file_of_the_run(arguments) : std::nullopt)
    std::erase_if(names, [&](const Node& name) { return name.text == own->text; });
  for (const Node& name : names) {
    if (std::ranges::count(parts_, std::filesystem::path(name.text), &PartFile::path) > 0) continue;
    if (names_a_symbol(name))
      refuse(name, "only `shieldline netlist` writes a symbol or a schematic; use that command");

    const std::optional<Format> format = format_for(name, command);
    if (is_webassembly && (format == Format::png || format == Format::pdf))
      refuse(name, "the npm package draws no PNG or PDF; write .svg, which a browser shows and prints");
    // Otherwise this would show only after hours.
    if (command.drives_instruments && (!format || format == Format::s1p || format == Format::touchstone))
      refuse(name, "a run has only levels; write a table or a picture");
    outputs_.push_back(
        {format, [file = &files_.emplace_back(name.text)](std::string_view bytes) { file->write(bytes); }});
  }
  if (const std::optional<Node> saved = arguments.node("save")) {
    names.push_back(*saved);
    files_.emplace_back(saved->text);
    saved_ = saved->text;
  }
  for (const PartFile& part : parts_) names.push_back(text_node("", place_named("--output"), part.path.string()));
  guard_.emplace(std::move(names));

  const bool draws = std::ranges::any_of(outputs_, is_drawn);
  for (const Option& option : draws ? Options() : picture_options(command))
    arguments.forbid(option.name, "applies only with an output that is a picture, such as plot.png");
  if (!has(Format::png)) arguments.forbid("dpi", "applies only to a .png file");
  const PlotOptions plot = plot_options_of(request, of_overlays_);
  for (Output& output : outputs_) output.plot = is_drawn(output) ? plot : PlotOptions();
}

bool OutputFiles::has(Format format) const {
  return std::ranges::count(outputs_, std::optional(format), &Output::format) > 0;
}

void OutputFiles::finish(const Answer& answer, Remarks& remarks) {
  merge(remarks, of_overlays_);
  const std::vector<std::string> texts = part_texts(parts_, answer, remarks);
  for (std::size_t i = 0; i < texts.size(); ++i) files_[i].write(texts[i]);
  if (saved_) {
    // Through a link it has two folders, and only absolute names hold in both.
    const auto folder = std::filesystem::is_symlink(*saved_) ? std::nullopt : std::optional(saved_->parent_path());
    const std::string text = toml_text(settled_document(answer.question.value(), folder));
    // It could not be read again.
    require_within(text.size(), case_limit, saved_->string());
    files_.back().write(text);
  }
  for (PendingFile& file : files_) file.close();
}

void OutputFiles::commit() {
  for (PendingFile& file : files_) file.commit();
}

}  // namespace shieldline
