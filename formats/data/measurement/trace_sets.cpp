#include "formats/data/measurement/trace_sets.hpp"

#include <fmt/format.h>

#include <algorithm>

#include <shieldline/core/error.hpp>

#include "core/each_of.hpp"
#include "formats/data/measurement/advice.hpp"
#include "formats/data/measurement/ports.hpp"

namespace shieldline {
namespace {

using Setup = TraceMeaning::Setup;

std::optional<Channel> channel_of(const TraceMeaning& meaning, const WallPorts& ports) {
  using enum TraceMeaning::Subject;
  if (meaning.subject == other) return std::nullopt;
  if (meaning.subject != parameter)
    return meaning.subject == level ? Channel::level : meaning.subject == reflection ? Channel::s11 : Channel::s21;
  for (const auto& [channel, to, from] : {std::tuple(Channel::s21, &ports.back, &ports.front),
                                          {Channel::s12, &ports.front, &ports.back},
                                          {Channel::s11, &ports.front, &ports.front},
                                          {Channel::s22, &ports.back, &ports.back}}) {
    if (meaning.to == *to && meaning.from == *from) return channel;
  }
  return std::nullopt;
}

using TracesByChannel = std::map<Channel, std::vector<MeasuredTrace>>;

bool gives_size(const MeasuredTrace& each) {
  return each.meaning.part != TraceMeaning::Part::angle && each.meaning.part != TraceMeaning::Part::unclear;
}

/// Of the ways in which a table gives one quantity, it keeps the surest: S21 before SE, and dBm before no unit.
void keep_surest(const DataTable& table, std::vector<MeasuredTrace>& traces) {
  const auto rank = [](const MeasuredTrace& each) {
    return std::tuple(!gives_size(each), each.meaning.setup != Setup::sample, each.meaning.subject,
                      each.meaning.unit.kind == LevelKind::unknown,
                      each.meaning.subject == TraceMeaning::Subject::level && !level_unit_in(each.trace->heading));
  };
  const MeasuredTrace best = *std::ranges::min_element(traces, {}, rank);
  const auto unclear = std::ranges::find(traces, TraceMeaning::Part::unclear,
                                         [](const MeasuredTrace& each) { return each.meaning.part; });
  if (!gives_size(best) && unclear != traces.end()) refuse_columns(table, unclear->meaning.doubt);
  std::erase_if(traces, [&](const MeasuredTrace& each) {
    if (!gives_size(each)) return each.meaning.part == TraceMeaning::Part::unclear;
    return each.meaning.subject != best.meaning.subject ||
           (each.meaning.setup == Setup::sample && rank(best) < rank(each));
  });
  const auto is_called_reference = [](const MeasuredTrace& each) { return has_stem(each.trace->heading, {"ref"}); };
  const bool has_one_so_called = std::ranges::any_of(traces, is_called_reference);
  for (MeasuredTrace& each : traces) {
    // "Open door" is a position beside a "Reference", and a file that holds only a reference is a measurement like any
    // other.
    const bool is_position = each.meaning.setup == Setup::reference && has_one_so_called && !is_called_reference(each);
    if (is_position || best.meaning.setup != Setup::sample) each.meaning.setup = Setup::sample;
  }
}

TracesByChannel traces_by_channel(const SortedTable& sorted, const WallPorts& ports) {
  using enum TraceMeaning::Subject;
  const auto has = [&](auto is_such) { return std::ranges::any_of(sorted.traces, is_such); };
  // Beside SE or absorption, a reflection loss is the share R of the SE, and no S11.
  const bool splits_se = has([](const MeasuredTrace& each) {
                           return mentions(each.trace->heading.name, {"absorption", "rereflection"}) &&
                                  mentions(each.trace->heading.name, {"db", "loss"});
                         }) ||
                         has([](const MeasuredTrace& each) {
                           return each.meaning.subject == shielding &&
                                  (each.trace->heading.name.starts_with("se") ||
                                   mentions(each.trace->heading.name, {"shielding", "emise", "totalse"}));
                         });
  // And beside a receiver's levels, an attenuation is its setting.
  const bool has_levels = has([](const MeasuredTrace& each) {
    return each.meaning.unit.kind > LevelKind::ratio && level_unit_in(each.trace->heading);
  });
  TracesByChannel channels;
  std::optional<Channel> last;
  for (const MeasuredTrace& each : sorted.traces) {
    const TraceMeaning& meaning = each.meaning;
    std::optional<Channel> channel = channel_of(meaning, ports);
    const bool is_a_share = splits_se && meaning.subject == reflection && meaning.part != TraceMeaning::Part::power &&
                            meaning.part != TraceMeaning::Part::vswr &&
                            !mentions(each.trace->heading.name, {"returnloss"});
    if (is_a_share || (has_levels && meaning.subject == attenuation)) channel = std::nullopt;
    // A column that is headed only "Phase" is that of the one before it.
    if (meaning.part == TraceMeaning::Part::angle && meaning.subject == level &&
        each.trace->heading.name.starts_with("phase"))
      channel = last;
    if (channel) channels[*channel].push_back(each);
    last = channel;
  }
  if (std::ranges::any_of(channels, [](const auto& entry) {
        return entry.first != Channel::level && std::ranges::any_of(entry.second, gives_size);
      }))
    channels.erase(Channel::level);
  for (auto& [channel, traces] : channels) keep_surest(*sorted.table, traces);
  return channels;
}

/// The second trace of a quantity belongs with the second of any other, within one run of a sweep.
std::vector<TraceSet> sets_in(const SortedTable& sorted, const WallPorts& ports) {
  std::vector<TraceSet> sets;
  std::map<std::pair<std::string, std::size_t>, std::size_t> positions;
  std::map<std::tuple<std::string, Channel, TraceMeaning::Part>, std::size_t> counts;
  TraceSet frame{sorted.table, sorted.axis, sorted.over_angle};
  for (const auto& [channel, traces] : traces_by_channel(sorted, ports)) {
    for (const MeasuredTrace& each : traces) {
      if (each.meaning.setup != Setup::sample) {
        TraceParts& parts = each.meaning.setup == Setup::noise ? frame.noise : frame.reference;
        if (channel <= Channel::level && !parts.try_emplace(each.meaning.part, each).second) {
          refuse_columns(*sorted.table, fmt::format("it is not clear whether {} or {} belongs with the sample",
                                                    name_of(*parts.at(each.meaning.part).trace), name_of(*each.trace)));
        }
        continue;
      }
      const std::string variant = folded(each.trace->heading.variant);
      // Decibels of either sign are one way to give it, and a size beside them is the same again.
      const TraceMeaning::Part way = std::max(each.meaning.part, TraceMeaning::Part::negated_db);
      const auto [position, is_new] = positions.try_emplace({variant, counts[{variant, channel, way}]++}, sets.size());
      if (is_new) sets.push_back(frame);
      sets[position->second].channels[channel].emplace(each.meaning.part, each);
    }
  }
  for (TraceSet& set : sets) {
    std::erase_if(set.channels, [](const auto& entry) { return leading_trace(entry.second) == nullptr; });
    if (set.channels.empty()) continue;
    const MeasuredTrace& lead = *leading_trace(set.channels.begin()->second);
    set.label = label_of(*sorted.table, *lead.trace);
    if (set.channels.begin()->first <= Channel::level)
      std::tie(set.reference, set.noise) = std::tie(frame.reference, frame.noise);
    const bool is_nameless =
        set.channels.begin()->first == Channel::level && lead.meaning.unit.kind == LevelKind::unknown;
    if (is_nameless && sets.size() > 1 && set.reference.empty() && !has_stem(lead.trace->heading, {"tr"}))
      refuse_columns(*sorted.table, "it is not clear which column is the level");
  }
  std::erase_if(sets, [](const TraceSet& set) { return set.channels.empty(); });
  return sets;
}

const DataText* sheet_of(const DataTable& table) { return table.traces[0].file.get(); }
const DataText* sheet_of(const SortedTable& sorted) { return sheet_of(*sorted.table); }

/// A file may hold other things too, so only a file with no table to use is refused.
template <class Item, class Work>
void for_each_usable(const std::vector<Item>& items, Warnings& warnings, Work work) {
  std::vector<std::string> faults;
  for (const Item& item : items) {
    try {
      work(item);
    } catch (const UnclearTable& error) {
      faults.emplace_back(error.what());
    } catch (const InputError& error) {
      // A damaged table must not give way to another, but a later sheet may hold anything.
      if (&item == items.data() + faults.size() || sheet_of(item) == sheet_of(items[0])) throw;
      faults.emplace_back(error.what());
    }
  }
  if (faults.size() == items.size()) throw InputError(faults[0]);
  for (const std::string& fault : faults)
    warnings.add(fault.substr(0, fault.find("; ")) + ", so that table is passed over");
}

}  // namespace

std::vector<TraceSet> trace_sets(DataFile& file, const Selection& selection) {
  std::vector<DataTable> runs;
  for_each_usable(file.tables, file.warnings,
                  [&](const DataTable& table) { std::ranges::move(runs_in(table), std::back_inserter(runs)); });
  file.tables = std::move(runs);
  const std::vector<SortedTable> tables = each_of(file.tables, sorted_table);
  std::vector<TraceMeaning> parameters;
  for (const SortedTable& sorted : tables) {
    for (const MeasuredTrace& each : sorted.traces) {
      if (each.meaning.subject == TraceMeaning::Subject::parameter) parameters.push_back(each.meaning);
    }
  }
  const WallPorts ports = wall_ports(parameters, selection, origin_of(file.tables[0]), file.warnings);
  std::vector<TraceSet> sets;
  for_each_usable(tables, file.warnings, [&](const SortedTable& sorted) {
    std::vector<TraceSet> own = sets_in(sorted, ports);
    if (own.empty())
      refuse_columns(*sorted.table, "no column gives the size of what goes through the wall, or of what comes back");
    std::ranges::move(own, std::back_inserter(sets));
  });
  std::ranges::stable_sort(sets, {}, [&](const TraceSet& set) {
    const Heading label = parse_heading(set.label);
    const bool is_stored = has_stem(label, {"mem", "minimum"}) || mentions(label.name, {"minhold"});
    // A sheet called Reference is the one to take from a reference's file, and the last from a sample's.
    const bool is_reference = setup_of(parse_heading(set.table->title)) == Setup::reference;
    return std::tuple(set.channels.begin()->first > Channel::s12, is_reference != selection.is_borrowed, is_stored);
  });
  return sets;
}

const MeasuredTrace* leading_trace(const TraceParts& parts) {
  using enum TraceMeaning::Part;
  if (parts.contains(real) && parts.contains(imaginary)) return &parts.at(real);
  return parts.empty() || parts.begin()->first >= real ? nullptr : &parts.begin()->second;
}

}  // namespace shieldline
