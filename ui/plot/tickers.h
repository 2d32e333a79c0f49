#pragma once

#include <qcustomplot.h>

namespace trapeze::ui {

enum class Ticks {
    Plain,
    MultiplesOfPi, ///< where the range suits them
    PowersOfTen,   ///< for an axis that holds log₁₀ of the values
    Doublings      ///< for a logarithmic axis
};

/// Ticks that keep their labels apart at any size of plot and of type.
void setTicks(QCPAxis* axis, Ticks kind);

} // namespace trapeze::ui
