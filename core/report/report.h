#pragma once

// A study as text. Other people's scripts read the JSON and the CSV: fields may be added, never changed.

#include "core/diagnosis/diagnosis.h"

namespace trapeze {

std::string jsonReport(const Study& study, const Diagnosis& diagnosis);
std::string textReport(const Study& study, const Diagnosis& diagnosis);

/// inv_h,points,re,im,error
std::string rowsAsCsv(const Study& study);
/// n,u,t_re,t_im,term_re,term_im for every point of the current sum.
std::string termsAsCsv(const Study& study);
/// contour,inv_h,points,error for the contour and its pins.
std::string errorsAsCsv(const Study& study);

} // namespace trapeze
