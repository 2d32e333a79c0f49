#pragma once

// A function's value as `eval` writes it. Other people's scripts read this: columns may be added, never
// changed.

#include "app/points_reader.h"

namespace trapeze::app {

inline constexpr const char* csvHeader = "function,nu,z,re,im,error_estimate,points,status\n";

std::string statusText(Status status);
bool hasValue(const Result& result);
/// Reads back as exactly this number.
std::string inputText(Complex value);
/// The real and the imaginary part; both are empty if there is no value.
std::pair<std::string, std::string> partsOf(const Result& result);
void appendCsvLine(std::string& text, const Point& point, const Result& result);

/// "1e0 - 2e0i", from the texts of the two parts.
std::string complexText(const std::string& re, const std::string& im);

} // namespace trapeze::app
