#pragma once

#include "core/effort.h"
#include "core/quadrature/sum.h"
#include "core/reference/evaluation.h"

namespace trapeze {

/// The value that sums are judged against, and the scale of their errors.
class Reference {
public:
    enum class Source {
        Function,      ///< Arb's own, for the catalogue
        Balls,         ///< integration in ball arithmetic
        SecondContour, ///< trapezoid sums along a contour that is used for nothing else
        Self           ///< finer trapezoid sums, which can be fooled
    };

    Reference(Ball value, Source source);

    const Ball& value() const { return value_; }
    const Wide& rounded() const { return rounded_; }
    Source source() const { return source_; }

    /// The size that errors are relative to: that of the value, or at a zero that of the terms.
    Wide errorScale;
    bool againstTerms = false;
    /// The value is small because a zero of the function is near, which is no fault of the contour.
    bool nearZero = false;
    /// Relative to errorScale.
    double uncertainty = 0;
    /// The value is certain to lie within the uncertainty.
    bool proved = false;

    /// The value stands at 0 because it is too small to be resolved. All that is known is this bound on its
    /// size.
    std::optional<Wide> onlyBelow;

    /// Whether it shares no point with the sums, and has digits with which to confirm them.
    bool canConfirm() const { return source_ != Source::Self && !onlyBelow; }

    /// (sum − reference) / errorScale.
    Complex deviationOf(const Wide& sum) const;
    double errorOf(const Wide& sum) const { return std::abs(deviationOf(sum)); }
    double errorOf(const Ball& sum) const;

private:
    Ball value_;
    Source source_;
    Wide rounded_;
    Wide remainder_; ///< value − rounded, so that errors below ε can be told apart
};

/// What an evaluation of this integral has found, if it has found a value.
std::optional<Reference> referenceFrom(const Evaluation& evaluation, const Integral& integral);

/// "smaller than 2×10⁻⁴⁰", for a reference that is only a bound.
std::string boundProse(const Reference& reference);

/// What the sums along this very contour converge to, if they do.
std::optional<Reference> selfReference(const Integral& integral, int digits, const Effort& effort,
                                       Reference::Source source = Reference::Source::Self);

/// ∫|g| du over all legs, on the scale of the sum.
Wide sizeOfTerms(const Integral& integral);

/// Σ|terms| / |sum| for a fine mesh: the factor by which cancellation magnifies rounding errors.
double cancellation(const Integral& integral, const Reference& reference);

/// The relative error that rounding in doubles leaves at best.
double roundOffFloor(const Integral& integral, const Reference& reference);

} // namespace trapeze
