#include "formats/data/measurement/ports.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "formats/data/measurement/parameter_name.hpp"

namespace shieldline {
namespace {

/// Each once: those that are driven first, as they come.
std::vector<Terminal> terminals_of(const std::vector<TraceMeaning>& parameters) {
  std::vector<Terminal> terminals;
  std::set<std::pair<std::string, std::size_t>> seen;
  for (const auto end : {&TraceMeaning::from, &TraceMeaning::to}) {
    for (const TraceMeaning& parameter : parameters) {
      if (seen.emplace((parameter.*end).port, (parameter.*end).mode).second) terminals.push_back(parameter.*end);
    }
  }
  return terminals;
}

std::string number_in_name(const std::string& port) { return port.substr(port.find_last_not_of("0123456789") + 1); }

/// Sorts by the numbers that end their names, and otherwise keeps the order.
void sort_by_port(std::vector<Terminal>& terminals) {
  std::ranges::stable_sort(terminals, {}, [](const Terminal& terminal) {
    const std::string number = number_in_name(terminal.port);
    return std::tuple(number.size(), number, terminal.mode);
  });
}

std::string label_of(const Terminal& terminal, bool with_mode) {
  return with_mode ? fmt::format("{}:{}", terminal.port, terminal.mode) : terminal.port;
}

std::string labels_of(const std::vector<Terminal>& terminals, bool with_mode) {
  std::vector<std::string> labels;
  for (std::size_t i = 0; i < std::min<std::size_t>(terminals.size(), 8); ++i)
    labels.push_back(one_line(label_of(terminals[i], with_mode), 40));
  return listing({labels.begin(), labels.end()}, "and");
}

std::optional<Terminal> find_terminal(const std::vector<Terminal>& terminals, const std::string& name) {
  const Terminal asked = parse_terminal(name);
  for (const bool by_number : {false, true}) {
    for (const Terminal& terminal : terminals) {
      if (same_name(by_number ? number_in_name(terminal.port) : terminal.port, asked.port) &&
          (asked.port == trim(name) || terminal.mode == asked.mode))
        return terminal;
    }
  }
  return std::nullopt;
}

/// The first two ports that a wave goes between, in one mode if there is such a trace; or else the first two there are.
WallPorts plain_ports(const std::vector<TraceMeaning>& parameters, const std::vector<Terminal>& terminals) {
  const auto position = [&](const Terminal& terminal) {
    return std::ranges::find(terminals, terminal) - terminals.begin();
  };
  const auto rank = [&](const TraceMeaning& parameter) {
    return std::tuple(parameter.to.port == parameter.from.port, parameter.to.mode != parameter.from.mode,
                      position(parameter.to) + position(parameter.from));
  };
  const TraceMeaning& first = *std::ranges::min_element(parameters, {}, rank);
  if (first.to.port != first.from.port)
    return position(first.from) < position(first.to) ? WallPorts{first.from, first.to}
                                                     : WallPorts{first.to, first.from};
  const auto other =
      std::ranges::find_if(terminals, [&](const Terminal& terminal) { return terminal.port != first.from.port; });
  if (other != terminals.end()) return {first.from, *other};
  return number_in_name(first.from.port) == "2" ? WallPorts{{}, first.from} : WallPorts{first.from};
}

}  // namespace

WallPorts wall_ports(const std::vector<TraceMeaning>& parameters, const Selection& selection, const Place& origin,
                     Warnings& warnings) {
  std::vector<Terminal> terminals = terminals_of(parameters);
  if (terminals.size() > 100)
    refuse(origin, "", "a table may have 100 ports and modes at most; export those that matter");
  sort_by_port(terminals);
  const bool has_modes = std::ranges::count(terminals, 1, &Terminal::mode) < std::ssize(terminals);
  std::vector<Terminal> asked;
  for (const std::string& name : selection.ports) {
    if (const std::optional<Terminal> found = find_terminal(terminals, name)) {
      asked.push_back(*found);
    } else if (!selection.is_borrowed) {
      refuse(origin, "--ports",
             terminals.empty()
                 ? "it holds no S-parameters; leave this out"
                 : fmt::format("it has no port {}; it has {}", in_quotes(name), labels_of(terminals, has_modes)));
    }
  }
  if (asked.size() == 2 && asked[0] == asked[1])
    refuse(origin, "--ports", "the two are the same; name one on each side of the wall");
  if (!asked.empty() && asked.size() == selection.ports.size())
    return {asked[0], asked.size() > 1 ? asked[1] : Terminal()};
  if (parameters.empty()) return {};

  std::set<std::string> ports;
  std::set<std::string> driven;
  for (const Terminal& terminal : terminals) ports.insert(terminal.port);
  for (const TraceMeaning& parameter : parameters) driven.insert(parameter.from.port);
  if (driven.size() > 2) {
    refuse(origin, "",
           fmt::format("it has {} ports, and which two matter cannot be guessed; name the one in front of the wall and "
                       "the one behind it, as in --ports {},{}",
                       ports.size(), one_line(terminals[0].port), one_line(terminals.back().port)));
  }
  WallPorts plain = plain_ports(parameters, terminals);
  const bool is_as_numbered =
      is_among({"", "1"}, number_in_name(plain.front.port)) && is_among({"", "2"}, number_in_name(plain.back.port));
  if (!plain.front.port.empty() && !plain.back.port.empty() &&
      (terminals.size() > 2 || plain.front.mode != plain.back.mode || !is_as_numbered ||
       number_in_name(plain.front.port).empty())) {
    const std::string front = one_line(label_of(plain.front, has_modes));
    const std::string back = one_line(label_of(plain.back, has_modes));
    warnings.note(
        fmt::format("{}: of its ports {}, {} is taken as in front of the wall and {} as behind it; to choose others, "
                    "name them as in --ports {},{}",
                    describe(origin), labels_of(terminals, has_modes), front, back, back, front));
  }
  return plain;
}

}  // namespace shieldline
