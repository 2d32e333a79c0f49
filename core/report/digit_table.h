#pragma once

#include "core/study/study.h"

#include <cstdint>

namespace trapeze {

/// A number in the paper's style, "4.21024 43824 07083". The first `correct` characters can be trusted.
struct GroupedDigits {
    std::string text;
    std::size_t correct = 0;
};

/// The table of sums as text, ready to be shown, copied or exported.
struct DigitTable {
    struct Line {
        std::string invH; ///< for the reference, its source
        std::string points;
        GroupedDigits re;
        GroupedDigits im;
        std::string error;
    };

    std::string heading; ///< "Y₁(3) × 10"
    std::string latexHeading;
    std::int64_t power = 0; ///< the values shown are to be multiplied by 10^power
    bool complex = false;
    std::vector<Line> lines;
    std::optional<Line> reference;
};

DigitTable digitTable(const Study& study);

/// "Y₁(3)".
std::string valueName(const Study& study);

/// Aligned columns.
std::string toPlainText(const DigitTable& table);

/// A tabular environment that needs no package.
std::string toLatex(const DigitTable& table);

/// "4e-09".
std::string errorText(double error);

} // namespace trapeze
