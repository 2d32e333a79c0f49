#pragma once

// Whole integrals, as books, LaTeX, people and programs write them.

#include "core/formula/expr.h"

#include <map>
#include <optional>

namespace trapeze {

struct WrittenIntegral {
    struct Circle {
        Expr centre;
        Expr radius;
    };

    Expr integrand;
    bool isBare = false; ///< the text is nothing but the integrand
    std::optional<std::string> variable;
    std::optional<Expr> factor;
    std::vector<Expr> points; ///< the limits, with any waypoints between them
    std::optional<Circle> circle;
    bool namesContour = false; ///< as ∮ or ∫_C do, without saying which
    bool principalValue = false;
    std::map<std::string, Expr> values; ///< of parameters
};

/// Any name may occur; those `declared` are never split or taken for constants. Throws InputError.
WrittenIntegral readIntegral(std::string_view text, std::vector<std::string> declared = {});

} // namespace trapeze
