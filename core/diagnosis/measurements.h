#pragma once

#include "core/diagnosis/departure.h"
#include "core/diagnosis/diagnosis.h"
#include "core/diagnosis/euler_maclaurin.h"

namespace trapeze {

/// What the checks share.
struct Measurements {
    const Study& study;
    const Effort& effort;
    ErrorCurve curve; ///< reaches further than the study's, and does not depend on the scene's h
    std::vector<EndCorrection> corrections;
    Strip strip;
    /// Null where the sums are seen to reach the answer at this very h, and for the catalogue.
    std::shared_ptr<const Evaluation> alongContour;
    std::optional<Departure> departure;

    const ParsedScene& scene() const { return study.scene; }
    const Method& method() const { return study.scene.method(); }
    const Integral& integral() const { return *study.integral; }
    const Term& integrand() const { return integral().recipe().summands[study.plot.summand].f; }

    /// A part of the sum, before the integral's scale, as a relative error of the value.
    double relative(const Wide& part) const;
    /// The error at the current h, not counting a lucky zero; 1 if it is unknown.
    double currentError() const;
    /// Whether most of Σ|terms| lies in a tail that no sum can follow to its end.
    bool hasEndlessTail() const;
    /// A finding placed at the largest term.
    Finding atPeak(Finding::Code code) const;
};

/// Throws Cancelled.
Measurements measure(const Study& study, const Effort& effort);

} // namespace trapeze
