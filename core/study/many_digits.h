#pragma once

#include "core/study/study.h"

namespace trapeze {

/// Replaces the study's rows by sums with the scene's number of digits, and adds their error curve.
void addManyDigits(Study& study, const Effort& effort);

} // namespace trapeze
