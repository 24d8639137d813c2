#include <fmt/core.h>
#include <unistd.h>

#include <deque>

#include <shieldline/app/cli/delivery.hpp>
#include <shieldline/formats/detail/output/pending_file.hpp>
#include <shieldline/formats/detail/output/writer.hpp>
#include <shieldline/models/error.hpp>

namespace shieldline::cli {
namespace {

using detail::Node;

/// Holds standard output back until all has gone well, or until there is too much of it to hold.
class HeldOutput {
 public:
  void add(std::string_view bytes) {
    constexpr std::size_t most_held = 8U << 20U;
    held_ += bytes;
    released_ = released_ || held_.size() > most_held;
    if (released_) release();
  }

  void release() {
    print(held_);
    held_.clear();
  }

 private:
  std::string held_;
  bool released_ = false;
};

void require_no_input_among(const std::vector<Node>& outputs, const detail::Arguments& arguments) {
  for (const char* name : {"case", "file", "reference", "noise", "deck", "library", "waveform"}) {
    for (const Node& input : arguments.all(name)) {
      for (const Node& output : outputs) {
        std::error_code missing;
        if (!std::filesystem::equivalent(input.text, output.text, missing)) continue;
        detail::refuse(output,
                       detail::in_quotes(output.text) + " is also an input, which would be lost; choose another name");
      }
    }
  }
}

/// A command with no table takes any name for its deck, but one that promises something else.
void require_deck_name(const Node& output) {
  const std::string ending = detail::lower(std::filesystem::path(output.text).extension().string());
  const detail::Names others{".csv", ".json", ".s2p", ".svg", ".png", ".pdf", ".html", ".toml"};
  if (detail::index_of(others, ending) == others.size()) return;
  detail::refuse(output, fmt::format("a netlist is not a {} file; use .cir, or .lib for a subcircuit", ending));
}

}  // namespace

void print(std::string_view text) {
  if (detail::write_all(STDOUT_FILENO, text)) return;
  if (errno == EPIPE) throw OutputClosed();
  if (errno == EINTR) throw Interrupted();
  throw EngineError(fmt::format("writing to standard output failed ({})", std::generic_category().message(errno)));
}

Remarks run_and_deliver(const detail::Command& command, detail::Request request) {
  const detail::Arguments arguments(request);
  const auto shown = arguments.word<Format>("format", {"table", "csv", "json"});
  request.control.threads = static_cast<unsigned>(arguments.count("threads", {1, 1024}).value_or(0));
  const std::vector<Node> outputs = arguments.all("output");
  require_no_input_among(outputs, arguments);

  // The files are opened first, so that a wrong name shows before a long run.
  std::deque<detail::PendingFile> files;
  std::vector<detail::PendingFile*> deck_files;
  std::vector<detail::Destination> destinations;
  for (const Node& output : outputs) {
    if (command.name == "netlist") require_deck_name(output);
    if (command.name == "netlist" || detail::names_a_deck(output.text)) {
      deck_files.push_back(&files.emplace_back(output.text));
      continue;
    }
    const Format format = detail::format_of(output.text);
    request.for_touchstone = request.for_touchstone || format == Format::touchstone;
    destinations.push_back(
        {format, [file = &files.emplace_back(output.text)](std::string_view bytes) { file->write(bytes); }});
  }

  const std::optional<Node> saved = arguments.node("save");
  if (saved) require_no_input_among({*saved}, arguments);
  detail::PendingFile* saved_file = saved ? &files.emplace_back(saved->text) : nullptr;

  const detail::Answer answer = command.run(request);
  HeldOutput standard_output;
  Remarks remarks;
  if (!answer.table || !deck_files.empty()) {
    if (!answer.deck) throw InputError(fmt::format("--output: {} has no circuit to write", command.name));
    const Netlist deck = answer.deck();
    remarks = deck.remarks;
    for (detail::PendingFile* file : deck_files) file->write(deck.text);
    if (deck_files.empty()) standard_output.add(deck.text);
  }
  const auto is_picture = [](const detail::Destination& each) {
    return each.format == Format::svg || each.format == Format::png || each.format == Format::pdf;
  };
  if (answer.picture && std::ranges::any_of(destinations, is_picture)) {
    std::vector<detail::Destination> pictures;
    std::ranges::copy_if(destinations, std::back_inserter(pictures), is_picture);
    std::erase_if(destinations, is_picture);
    detail::deliver(answer.picture(), pictures, {});
  }
  if (answer.table) {
    destinations.push_back({shown, [&](std::string_view bytes) { standard_output.add(bytes); }});
    detail::merge(remarks, detail::deliver(*answer.table, destinations, request.control));
  }
  if (saved) saved_file->write(answer.settled_case(std::filesystem::path(saved->text).parent_path()));

  for (detail::PendingFile& file : files) file.close();
  try {
    standard_output.release();
  } catch (const OutputClosed&) {
    // The answer is whole, so its files and warnings are still due.
  }
  for (detail::PendingFile& file : files) file.commit();
  return remarks;
}

}  // namespace shieldline::cli
