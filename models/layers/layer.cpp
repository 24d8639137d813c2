#include <shieldline/models/detail/model.hpp>
#include <shieldline/models/stack.hpp>

namespace shieldline {

Layer::Layer(detail::LayerModel model) : model_(std::make_shared<const detail::LayerModel>(std::move(model))) {}

}  // namespace shieldline
