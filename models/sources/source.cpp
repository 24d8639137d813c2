#include <shieldline/models/source.hpp>

#include "models/model.hpp"

namespace shieldline {

Source::Source(SourceModel model) : model_(std::make_shared<const SourceModel>(std::move(model))) {}

}  // namespace shieldline
