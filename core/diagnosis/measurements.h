#pragma once

// The checks behind diagnose(), and the measurements that they share.

#include "core/diagnosis/diagnosis.h"
#include "core/diagnosis/euler_maclaurin.h"

namespace trapeze {

struct Examination {
    const Study& study;
    const Effort& effort;
    ErrorCurve curve; ///< reaches further than the study's, and does not depend on the scene's h
    std::vector<Seam> seams;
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
Findings checkObstacle(const Examination& exam);
/// Kinks, ends and crossed cuts.
Findings checkSeams(const Examination& exam);
/// A sum that converges to something other than the function, or has passed a pole.
Findings checkLimit(const Examination& exam);
Findings checkSingularities(const Examination& exam);
Findings checkCancellation(const Examination& exam);
Findings checkTails(const Examination& exam);
Findings checkResolution(const Examination& exam);

/// The curve of a scene, with few samples but going far enough to show how it ends.
ErrorCurve longErrorCurve(const Integral& integral, const Reference& reference, double cutoff,
                          const Effort& effort);

} // namespace trapeze
