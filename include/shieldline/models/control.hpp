#pragma once

// The path at which it was first released.

#include <shieldline/core/control.hpp>
