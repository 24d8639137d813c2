#pragma once

// The path at which it was first released.

#include <shieldline/core/error.hpp>
