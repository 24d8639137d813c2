#include <shieldline/models/stack.hpp>

#include "models/model.hpp"

namespace shieldline {

Layer::Layer(LayerModel model) : model_(std::make_shared<const LayerModel>(std::move(model))) {}

}  // namespace shieldline
