#include "ui/plot/held_region.h"

#include <algorithm>

namespace trapeze::ui {
namespace {

bool holds(const Region& shown, const Region& wanted) {
    constexpr double overhang = 0.04; // about the margin that a fit leaves
    return wanted.left > shown.left - overhang * shown.width() &&
           wanted.right < shown.right + overhang * shown.width() &&
           wanted.bottom > shown.bottom - overhang * shown.height() &&
           wanted.top < shown.top + overhang * shown.height();
}

bool fills(const Region& shown, const Region& wanted) {
    constexpr double leastFilled = 0.3; // smaller pictures are too hard to read to be compared
    return wanted.width() > leastFilled * shown.width() && wanted.height() > leastFilled * shown.height();
}

} // namespace

bool isUsable(const Region& region) {
    constexpr double largest = 1e120;   // within the range that QCustomPlot takes
    constexpr double narrowest = 1e-10; // relative; leaves a million doubles across the plot
    const auto usable = [](double low, double high) {
        const double size = std::max(std::abs(low), std::abs(high));
        return size < largest && high - low > std::max(1 / largest, narrowest * size);
    };
    return usable(region.left, region.right) && usable(region.bottom, region.top);
}

Region withOneScale(const Region& region, QSizeF frame) {
    const double perPixel = std::max(region.width() / frame.width(), region.height() / frame.height());
    const double sides = (perPixel * frame.width() - region.width()) / 2;
    const double ends = (perPixel * frame.height() - region.height()) / 2;
    return {region.left - sides, region.right + sides, region.bottom - ends, region.top + ends};
}

void HeldRegion::follow(const Region& natural, const Region& essence, const Framing& framed, bool mayMove) {
    const Region shown = framed(held_.value_or(natural));
    natural_ = natural;
    if (!held_ || (mayMove && !(holds(shown, essence) && fills(shown, framed(natural)))))
        held_ = natural;
}

} // namespace trapeze::ui
