#pragma once

#include <memory>
#include <variant>
#include <vector>

#include <shieldline/models/material.hpp>

namespace shieldline {

/// One layer of a wall: immutable, and cheap to copy.
class Layer {
 public:
  // For the library's own use.
  struct Model;
  explicit Layer(Model model);
  [[nodiscard]] const Model& model() const { return *model_; }

 private:
  std::shared_ptr<const Model> model_;
};

/// A uniform layer. Throws InputError for a negative thickness.
[[nodiscard]] Layer slab(const Material& material, double thickness_m);

/// Free space behind the wall.
struct AirBacking {};
/// A perfect conductor behind the wall.
struct MetalBacking {};
/// A Material here fills the half-space behind the wall.
using Backing = std::variant<AirBacking, MetalBacking, Material>;

/// A flat wall of unbounded extent, lit from free space.
struct Stack {
  /// Lit side first.
  std::vector<Layer> layers;
  Backing backing;
};

}  // namespace shieldline
