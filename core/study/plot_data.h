#pragma once

#include "core/quadrature/sum.h"

namespace trapeze {

/// g at one u. Values are in the plot's `unit`, so they are ordinary doubles whatever the function's size.
struct CurvePoint {
    double u = 0; ///< for display: the legs of a path follow one another
    Complex t;
    Complex g;
    double log10Size = 0;
    std::size_t leg = 0; ///< its place in the integral's list
};

struct MeshPoint : CurvePoint {
    long n = 0;
    std::size_t count = 0; ///< of the points of the sum up to this one
    Interval cell;         ///< the stretch of u that the point stands for; its length is the weight
    Wide term;             ///< weight · g, in true size
    Complex partialSum;    ///< up to and including this term
};

/// Everything that the views draw of one sum.
struct PlotData {
    std::size_t summand = 0;
    std::vector<std::size_t> legs; ///< those that are drawn
    Wide unit = Wide::from(1);     ///< the size of the largest g
    std::vector<CurvePoint> curve;
    std::vector<MeshPoint> mesh; ///< thinned out if there are more than can be told apart
    bool thinned = false;
    std::size_t points = 0;       ///< of the whole sum
    Interval shown;               ///< the range of `curve`
    Interval focus;               ///< the part of it worth the width of a plot
    std::optional<Interval> kept; ///< outside this the sum is cut off
    double landscapeLevel = 0;    ///< log₂|f| where the terms peak: on the route, if that has a sum
    bool imaginary = false;       ///< the value comes from the imaginary part of the terms
    Region fit;                   ///< of the t-plane
    bool repeatsUpwards = false;  ///< f is built on e^t, so multiples of π mean something for Im t
};

/// Draws the given summand. Where `sum` does not exist, the mesh shows where its points would lie.
PlotData plotDataOf(const Integral& integral, std::size_t summand, const Sum& sum, double invH,
                    double cutoff);

/// log₂|f| where the terms peak, unless they have no sum or that is a singularity.
std::optional<double> levelAtPeak(const Integral& integral);

/// The contour as a line through the t-plane, in the direction of travel and far out along infinite ends.
std::vector<Complex> polylineOf(const Integral& integral, std::size_t summand);

} // namespace trapeze
