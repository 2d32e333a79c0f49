#pragma once

#include "core/quadrature/integral.h"

namespace trapeze {

/// The mesh points u = start + n · step of one leg, for n from `first` to `last`.
///
/// A whole line starts from 0 and a half line from its end. A finite leg of length L takes ⌈L/h⌉ equal steps.
struct Mesh {
    Interval range;
    double start = 0;
    double step = 0;
    double steps = 0; ///< of a finite leg; else 0
    double first = 0; ///< whole numbers, held as doubles because an absurd h may make them huge
    double last = -1;

    /// The points of `range` that cover `window`.
    static Mesh covering(Interval range, Interval window, double invH);

    double count() const { return last - first + 1; }
    double at(double n) const { return steps > 0 && n == steps ? range.to : start + n * step; }
    /// +1 at the lower end of the range, −1 at the upper, else 0: the side on which the range lies.
    int endAt(double n) const;
    double weight(double n) const { return endAt(n) == 0 ? step : step / 2; }
};

/// The stretch of a leg that a sum visits if it needs all terms of log₂ size `size` and more.
/// A tail that never gets so small is cut short, which the sum reports as `dropped`.
Interval windowFor(const Leg& leg, double size, double invH);

/// The total width in u of the terms above `cutoff` times the largest.
double widthOfTerms(const Integral& integral, double cutoff, double invH = infinity);

} // namespace trapeze
