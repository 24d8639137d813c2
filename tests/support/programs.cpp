#include "tests/support/programs.hpp"

#include <sys/wait.h>

#include <sstream>

#include "core/text.hpp"

namespace shieldline::test {

Outcome Sandbox::shell(const std::string& command) const {
  const ScratchFolder outside;
  outside.write("script", fmt::format("cd '{}'\nPATH='{}':$PATH\n{}\n", path().string(),
                                      std::filesystem::path(SHIELDLINE_PROGRAM).parent_path().string(), command));
  const int status = std::system(
      fmt::format("cd '{}' && timeout 500 bash script </dev/null >out 2>err", outside.path().string()).c_str());
  return {WEXITSTATUS(status), outside.read("out"), outside.read("err")};
}

std::string until_it_serves(const std::string& line) {
  if (!line.starts_with("shieldline lab")) return line;
  return fmt::format(
      "mkfifo said; {} --port 0 --no-browser >said & grep -q 'The lab is at' said; kill $!; rm said; wait $!",
      trim(split(line, '#').front()));
}

Numbers csv_column(std::string_view csv, std::string_view name) {
  const std::vector<std::string_view> lines = split(trim(csv), '\n');
  const std::size_t index = index_of(split(lines[0], ','), name);
  Numbers values;
  for (std::size_t i = 1; i < lines.size(); ++i) {
    const std::string cell(split(lines[i], ',').at(index));
    values.push_back(cell.empty() ? no_value : std::strtod(cell.c_str(), nullptr));
  }
  return values;
}

Numbers printed_by_ngspice(const std::string& deck, std::string_view name) {
  const Sandbox sandbox;
  sandbox.write("deck.cir", deck);
  const Outcome outcome = sandbox.shell("ngspice -n -b deck.cir");
  EXPECT_EQ(outcome.status, 0) << outcome.err;
  EXPECT_THAT(lower(outcome.err), Not(testing::ContainsRegex("error|singular")));
  Numbers values;
  for (const std::string_view line : split(outcome.out, '\n')) {
    if (line.starts_with(name)) values.push_back(std::stod(std::string(line.substr(line.rfind(' ')))));
  }
  return values;
}

Numbers on_the_bench(const std::string& simulator, const std::string& subcircuit, const Numbers& frequencies_hz,
                     double port_ohm) {
  const bool gnucap = simulator == "gnucap";
  std::string deck = fmt::format("* bench\n{0}\nV1 src 0 DC 0 AC 2\nRS src in {1}\nX1 in out 0 shield\nRL out 0 {1}\n",
                                 subcircuit, port_ohm);
  // Unless it is large, ngspice is not told to skip the operating point, so that the subcircuit must have one.
  if (!gnucap && subcircuit.size() > 20'000) deck += ".options noopac\n";
  deck += gnucap ? ".options floor=1e-300 vfloor=1e-300 numdgt=9\n.print ac vdb(out)\n" : ".control\nset numdgt=10\n";
  for (const double hz : frequencies_hz) {
    deck += gnucap ? fmt::format(".ac {}\n", hz)
                   : fmt::format("ac lin 1 {0} {0}\nlet se_db = -vdb(out)\nprint se_db\n", hz);
  }
  if (!gnucap) return printed_by_ngspice(deck + "quit 0\n.endc\n.end\n");

  const Sandbox sandbox;
  sandbox.write("deck.cir", deck + ".end\n");
  const Outcome outcome = sandbox.shell("gnucap -b deck.cir");
  EXPECT_EQ(outcome.status, 0) << outcome.err;
  Numbers values;
  for (const std::string_view line : split(outcome.out, '\n')) {
    std::string frequency;
    double level_db = 0;
    if (std::istringstream(std::string(line)) >> frequency >> level_db && is_digit(frequency[0]))
      values.push_back(-level_db);
  }
  return values;
}

SimulatedVector simulated(const std::string& cards, const std::string& commands, const std::string& vector) {
  const Sandbox sandbox;
  sandbox.write("deck.cir",
                fmt::format("* bench\n{}\n.control\nset numdgt=12\n{}\nwrdata out.txt {}\nquit 0\n.endc\n.end\n", cards,
                            commands, vector));
  const Outcome outcome = sandbox.shell("timeout 60 ngspice -n -b deck.cir");
  EXPECT_EQ(outcome.status, 0) << outcome.err;
  EXPECT_THAT(lower(outcome.err), Not(testing::ContainsRegex("error|singular|warning")));
  SimulatedVector trace;
  std::istringstream rows(sandbox.has("out.txt") ? sandbox.read("out.txt") : "");
  for (std::string at, value; rows >> at >> value;) {
    trace.scale.push_back(std::strtod(at.c_str(), nullptr));
    trace.values.push_back(std::strtod(value.c_str(), nullptr));
  }
  return trace;
}

std::filesystem::path in_project(const std::string& path) {
  return std::filesystem::path(SHIELDLINE_SOURCE_DIR) / path;
}

}  // namespace shieldline::test
