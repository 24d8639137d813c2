#pragma once

#include "core/documents/keys.hpp"
#include "models/cables/measured_shield.hpp"
#include "models/materials/bh_curve.hpp"
#include "models/materials/table.hpp"
#include "models/rooms/room.hpp"
#include "models/waveforms/waveform.hpp"

namespace shieldline {

/// What a case may name. The formats supply it, so that no model opens a file.
struct Resources {
  /// Each [material.NAME] within reach. The first of a name wins, so the case's own come before the libraries'.
  std::vector<const Node*> materials;
  /// Those that answer to each `folded` name or alias, in the same order.
  std::map<std::string, std::vector<const Node*>> materials_by_name;
  /// Each [stack.NAME], by its `folded` name.
  std::map<std::string, const Node*> stacks_by_name;
  /// Each reads the file whose name is at a node. `trace` is null, or says which of its tables.
  std::function<std::shared_ptr<const MeasuredMaterial>(const Node&, const Node* trace, Warnings&)> material_table;
  Lining (*reflectivity)(const Node&, Warnings&) = nullptr;
  MeasuredShield (*transfer_impedance)(const Node&, Warnings&) = nullptr;
  BhCurve (*bh_curve)(const Node&, Warnings&) = nullptr;
  /// From the keys of a recorded one, which is a voltage if it is on a cable.
  Waveform (*waveform)(const Keys&, bool on_cable) = nullptr;
};

}  // namespace shieldline
