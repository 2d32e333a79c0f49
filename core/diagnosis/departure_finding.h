#pragma once

#include "core/diagnosis/measurements.h"

namespace trapeze {

/// Words the measured departure, with the way back to the route and the offer to adopt the contour instead.
Finding findingOfDeparture(const Measurements& measured, Finding::Code code);

} // namespace trapeze
