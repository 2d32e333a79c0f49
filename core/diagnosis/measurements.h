#pragma once

// The checks behind diagnose(), and the measurements that they share.

#include "core/diagnosis/diagnosis.h"
#include "core/diagnosis/euler_maclaurin.h"

namespace trapeze {

struct Measurements {
    const Study& study;
    const Effort& effort;
    ErrorCurve curve; ///< reaches further than the study's, and does not depend on the scene's h
    std::vector<EndCorrection> corrections;
    Strip strip;

    const Scene& scene() const { return study.scene; }
    const Integral& integral() const { return *study.integral; }
    /// A part of the sum, before the integral's scale, as a relative error of the value.
    double relative(const Wide& part) const;
    /// The error at the current h, not counting a lucky zero; 1 if it is unknown.
    double currentError() const;
};

using Findings = std::vector<Finding>;

/// For a scene without a sum.
Findings checkDivergence(const Measurements& measured);
/// Kinks, ends and crossed cuts.
Findings checkEndCorrections(const Measurements& measured);
/// A sum that converges to something other than the function, or has passed a pole.
Findings checkLimit(const Measurements& measured);
Findings checkSingularities(const Measurements& measured);
Findings checkCancellation(const Measurements& measured);
Findings checkTails(const Measurements& measured);
Findings checkResolution(const Measurements& measured);

/// The curve of a scene, with few samples but going far enough to show how it ends.
ErrorCurve longErrorCurve(const Integral& integral, const Reference& reference, double cutoff,
                          const Effort& effort);

} // namespace trapeze
