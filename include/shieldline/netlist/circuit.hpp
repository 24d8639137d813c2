#pragma once

#include <memory>
#include <string>
#include <vector>

#include <shieldline/netlist/network.hpp>

namespace shieldline {

/// Elements and the nodes between them, as a simulator takes them: immutable, and cheap to copy.
class Circuit {
 public:
  [[nodiscard]] std::string name() const;
  [[nodiscard]] std::vector<std::string> pins() const;

  /// With those of every circuit that it has an instance of.
  [[nodiscard]] std::size_t element_count() const;

  // For the library's own use.
  struct Model;
  explicit Circuit(std::shared_ptr<const Model> model);
  [[nodiscard]] const Model& model() const { return *model_; }

 private:
  std::shared_ptr<const Model> model_;
};

struct SynthesisOptions {
  /// The most by which the circuit's insertion loss may differ from the network's.
  double tolerance_db = 0.01;
  /// Up to 40 letters, digits and underscores, a letter first, and no word of SPICE's own.
  std::string name = "shield";
};

/// The network in lumped elements, with the pins front, back and ref, for an AC analysis within this band. Throws
/// InputError if the tolerance cannot be kept there. A line takes some tens of elements for each wavelength.
[[nodiscard]] Circuit circuit_of(const Network& network, double from_hz, double to_hz,
                                 const SynthesisOptions& options = {});

}  // namespace shieldline
