#include "core/diagnosis/end_slopes.h"

#include "core/diagnosis/euler_maclaurin.h"

namespace trapeze {

EndSlopes endSlopesOf(const Study& study) {
    if (!study.sum.exists())
        return {};
    const Integral& integral = *study.integral;
    const PlotData& plot = study.plot;
    const Reading reading = integral.recipe().reading;
    EndSlopes slopes;
    double cost = 0;
    double costliest = 0;
    for (const EndCorrection& correction : findEndCorrections(integral)) {
        for (const OneSidedSeries& series : correction.sides) {
            const auto leg = static_cast<std::size_t>(series.leg - integral.legs().data());
            const Wide toUnits = Wide::from(1, series.exponent) * integral.scale() / plot.unit;
            const auto derivative = [&](std::size_t order) {
                const Complex value = (toUnits * series.derivatives.at(order)).toComplex();
                // A series of the imaginary part alone is real.
                const double part =
                    plot.imaginary && reading != Reading::ImaginaryPart ? value.imag() : value.real();
                return std::abs(part) > (toUnits.abs() * series.uncertainties.at(order)).toComplex().real()
                           ? part
                           : 0;
            };
            const EndSlope end{series.u + series.leg->piece.origin, series.side, derivative(0),
                               series.singular ? notANumber : derivative(1)};
            if (std::ranges::count(plot.legs, leg) > 0)
                slopes.ends.push_back(end);
            // Between two mesh points a break costs more than its slopes.
            const double term = correction.cause
                                    ? notANumber
                                    : -end.side * end.slope * std::pow(study.sum.meshes[leg].step, 2) / 12;
            cost += term;
            costliest = std::max(costliest, std::abs(term));
        }
    }
    constexpr double slopeAccuracy = 1e-9; // of a derivative from a Chebyshev series
    if (std::isfinite(cost) && !slopes.ends.empty() && reading != Reading::Reciprocal)
        slopes.cost = plot.unit * (std::abs(cost) > slopeAccuracy * costliest ? cost : 0);
    return slopes;
}

} // namespace trapeze
