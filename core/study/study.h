#pragma once

#include "core/posing/parsed_scene.h"
#include "core/study/error_curve.h"
#include "core/study/plot_data.h"
#include "core/study/residue_sum.h"
#include "core/study/rivals.h"

namespace trapeze {

/// The sum at one 1/h.
struct Row {
    double invH = 0;
    std::size_t points = 0;
    std::optional<Ball> value;
    double error = notANumber; ///< NaN without a value or a reference
    bool pending = false;      ///< left out of a draft
    std::string failure;       ///< why there is no value
};

/// One contour, as the t-plane and the error plot show it.
struct Trace {
    std::string label;
    Polyline line;
    std::vector<Polyline> otherLines; ///< of the other summands
    ErrorCurve errors;
    std::optional<ErrorSample> needed; ///< for the method's tolerance; in a draft, roughly
    std::string failure;               ///< why it has no errors to show
};

/// All that is known about a scene. The window and the command line both show this and nothing else.
struct Study {
    ParsedScene scene;
    std::shared_ptr<const Integral> integral;
    std::optional<Reference> reference;           ///< the problem's
    std::shared_ptr<const Evaluation> alongRoute; ///< null unless the reference was sought in ball arithmetic
    Sum sum;                                      ///< at the scene's own 1/h, in doubles
    Row current;                                  ///< the same, with the digits that the scene asks for
    std::vector<Row> rows;
    PlotData plot;
    Trace trace;
    std::optional<ResidueSum> residues;
    ErrorCurve manyDigitErrors; ///< empty unless the scene asks for digits
    std::vector<Trace> pins;
    std::vector<Rival> rivals;        ///< empty unless the scene asks for them
    std::optional<double> routeLevel; ///< log₂|f| for the middle brightness, from the problem's route
    std::vector<std::string> trouble; ///< sentences, the main one first, if this contour has no sums
    bool complete = true;             ///< false for a draft
    bool ranOutOfWork = false;        ///< the answer is not known, and more effort may find it
    bool referenceIsFinal = true;     ///< even a draft may have it from an earlier study
};

/// A pure function of the scene: `earlier` only saves finding the same problem's reference again. Throws
/// Cancelled.
Study study(const ParsedScene& scene, const Effort& effort = {}, const Study* earlier = nullptr);

/// The method's cut-off for sums in doubles.
double cutoffOf(const Method& method);

/// The cut-off of the sums that are tabulated and drawn, which follows the digits asked for.
double tableCutoffOf(const Method& method);

} // namespace trapeze
