#pragma once

#include "core/study/error_curve.h"
#include "core/study/plot_data.h"

#include <memory>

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
    std::vector<Complex> route;
    std::vector<Complex> otherRoute; ///< of the sum that is not on show, if there are two
    ErrorCurve errors;
    std::string failure; ///< why it has no errors to show
};

/// All that is known about a scene. The window and the command line both show this and nothing else.
struct Study {
    Scene scene;
    std::shared_ptr<const Integral> integral;
    std::optional<Reference> reference;
    Sum sum;     ///< at the scene's own 1/h, in doubles
    Row current; ///< the same, with the digits that the scene asks for
    std::vector<Row> rows;
    PlotData plot;
    Trace trace;
    ErrorCurve manyDigitErrors; ///< empty unless the scene asks for digits
    std::vector<Trace> pins;
    std::string trouble;  ///< a sentence, if there is no value to be had
    bool complete = true; ///< false if a draft left something out
};

/// A pure function of the scene. Throws InputError if the scene cannot be read, and Cancelled.
Study study(const Scene& scene, const Effort& effort = {});

/// The scene's integral along `contour`, ready for summing.
std::shared_ptr<const Integral> prepare(const Scene& scene, const Contour& contour);

/// The scene's cut-off for sums in doubles.
double cutoffOf(const Scene& scene);

} // namespace trapeze
