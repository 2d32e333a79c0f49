#pragma once

#include "core/number/region.h"

#include <QSizeF>

#include <functional>
#include <optional>

namespace trapeze::ui {

/// Whether its pixels would map to distinct doubles.
bool isUsable(const Region& region);

/// The smallest region around `region` that has the same scale on both axes of `frame`.
Region withOneScale(const Region& region, QSizeF frame);

/// The ranges of a plot. They hold still while they suit what is plotted, so that a change can be seen.
class HeldRegion {
public:
    /// Widens a region to what the plot would show of it.
    using Framing = std::function<Region(const Region&)>;

    /// Goes to the natural region if it may, and if the `essence` of that is out of sight or too small.
    void follow(const Region& natural, const Region& essence, const Framing& framed, bool mayMove);
    void forget() { held_.reset(); }
    Region region() const { return held_.value_or(natural_); }

private:
    Region natural_ = {0, 1, 0, 1};
    std::optional<Region> held_;
};

} // namespace trapeze::ui
