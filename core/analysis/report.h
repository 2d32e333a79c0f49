#pragma once

// A study as text. Other people's scripts read the JSON and the CSV: fields may be added, never changed.

#include "core/analysis/study.h"

namespace trapeze {

std::string jsonReport(const Study& study);
std::string textReport(const Study& study);

/// inv_h,points,re,im,error
std::string rowsAsCsv(const Study& study);

} // namespace trapeze
