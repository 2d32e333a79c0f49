#pragma once

#include "core/posing/parsed_problem.h"

namespace trapeze {

/// A problem as mathematics: symbol = reading of factor ∫ integrand dt.
struct Statement {
    const CatalogueEntry* function = nullptr; ///< if the value has a name
    bool integralHolds = true;                ///< false where the function lies outside its integral's domain
    Reading reading = Reading::Plain;
    bool withMirrorImage = false; ///< Re and Im then stand for means of the integral and its mirror image
    std::optional<Expr> factor;
    std::optional<std::array<Expr, 2>> limits; ///< absent for a contour, which is called C
    bool closed = false;
    Expr integrand;
    std::string variable; ///< its name
    bool principalValue = false;

    bool operator==(const Statement&) const = default;
};

Statement statementOf(const ParsedProblem& problem);

/// "K_ν(z) = ∫ from 0 to ∞ of … dt".
std::string prose(const Statement& statement);

/// "t = exp(i u) for u from 0 to 2 π", or "0 → i → ∞"; then ", c = 2" if it has one.
std::string prose(const ParsedContour& contour, const std::string& variable);

} // namespace trapeze
