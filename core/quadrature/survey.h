#pragma once

#include "core/plane/piece.h"
#include "core/plane/tails.h"
#include "core/term/program.h"

#include <optional>

namespace trapeze {

/// Whether g repeats itself beyond the end of a finite range.
bool isPeriodic(const Program& g, Interval range);

/// What the terms do towards one end of the range.
enum class Tail { Finite, Decays, Level, Climbs };

/// A map of |g| over the whole range, made before any sum, so that the cut-off follows the envelope of the
/// terms and cannot be fooled by a dip, a zero or a bulk that lies far out. Sizes are log₂|g|.
class Survey {
public:
    Survey() = default;
    /// It looks closely round each of the `centres`, and out to a thousand times the farthest.
    Survey(const Program& g, Interval range, const std::vector<double>& centres = {});

    double peak() const { return peak_; }
    double peakAt() const { return peakAt_; }
    Tail tail(int side) const { return side < 0 ? lowerTail_ : upperTail_; }
    bool converges() const { return lowerTail_ <= Tail::Decays && upperTail_ <= Tail::Decays; }
    /// Points where g is infinite and not integrable. One may be listed twice, with different rounding.
    const std::vector<double>& poles() const { return poles_; }
    std::optional<double> pole() const {
        return poles_.empty() ? std::nullopt : std::optional(poles_.back());
    }
    /// Whether g could be evaluated anywhere.
    bool isEmpty() const { return u_.size() < 2; }

    /// An interval outside which the size stays below `size`, as far as g can be evaluated.
    Interval above(double size) const;
    /// Whether an infinite tail is still above `size` where the survey ends.
    bool reaches(double size) const;
    /// log₂ ∫|g| du over what lies outside `kept`.
    double massOutside(Interval kept) const;
    /// log₂ ∫|g| du, roughly.
    double mass() const { return massOutside({infinity, infinity}); }
    /// The stretch worth drawing: all that is above `size`, or the start of the trouble if the sum diverges.
    Interval worthShowing(double size) const;

private:
    void dropUnusable(double centre);
    Tail tailTowards(const Program& g, int side, double centre) const;
    void resolvePeaks(const Program& g);
    void noteIfPole(const Program& g, double spike);

    Interval range_;
    std::vector<double> u_;
    std::vector<double> size_;
    // Running maxima from each end, so that above() can bisect: an error curve calls it hundreds of times.
    std::vector<double> highestFromLeft_;
    std::vector<double> highestFromRight_;
    double peak_ = -infinity;
    double peakAt_ = 0;
    Tail lowerTail_ = Tail::Finite;
    Tail upperTail_ = Tail::Finite;
    std::vector<double> poles_;
};

} // namespace trapeze
