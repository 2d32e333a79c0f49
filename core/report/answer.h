#pragma once

#include "core/report/statement.h"
#include "core/study/study.h"

namespace trapeze {

/// What the integral is, and how the current sum compares. Views and reports show these words as they are.
struct Answer {
    Statement statement;
    std::string value;      ///< only the digits that are known; "?" if none is
    std::string source;     ///< where it comes from
    std::string route;      ///< "C: …", if the statement has no limits
    std::string parameters; ///< "ν = 1, z = 3"
    std::string sum;        ///< "this sum: 0.33594"
    std::string cost;       ///< "9 points, error 0.008"
};

enum class Notation {
    Print, ///< digits in groups, and powers of ten
    Plain  ///< as a calculator or a program reads numbers
};

Answer answerOf(const Study& study, int mostDigits = limits::digits, Notation notation = Notation::Plain);

/// "① Split at …", for each step by which the contour was fitted.
std::string stepsProse(const Integral& integral, const std::string& separator);
/// "①".
std::string stepMark(std::size_t index);

/// "20 points, error 0.008". An error that the reference cannot resolve is given as a bound.
std::string costOf(const Study& study);

/// The statement with its value on one line, and the sum on the next.
std::string toPlainText(const Answer& answer);

} // namespace trapeze
