#include "core/special/contour_sum.h"

#include "core/special/corner_table.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/special/contour_sum.cpp"
#include <hwy/foreach_target.h>

#include "core/special/tally-inl.h"

HWY_BEFORE_NAMESPACE();
namespace trapeze::HWY_NAMESPACE {
namespace {

/// Of the coarsest mesh: more than the longest descents have, so an end that is still alive by then is lost.
constexpr long mostCoarsePoints = 8000;

/// The contour at u = (n + phase/phases) · spacing, for n from `first` on.
void findPlaces(const SmoothContour& contour, long first, std::size_t phase, std::size_t vectors,
                Places& places) {
    constexpr double spacing = SmoothContour::spacing;
    const CornerTable& table = cornerTable();
    for (std::size_t k = 0; k < vectors; ++k) {
        const V u =
            indicesAt(static_cast<double>(first) + static_cast<double>(phase) / CornerTable::phases, k) *
            all(spacing);
        C tangent = all(contour.velocity);
        C offset = scaled(tangent, u);
        for (const SmoothContour::Bend& bend : contour.bends) {
            const std::size_t entry = CornerTable::entryFor(first + static_cast<long>(k) * lanePoints -
                                                            static_cast<long>(bend.at / spacing));
            const V past = u - all(bend.at);
            const V slope = hn::IfThenZeroElse(past < all(0), all(1)) - all(static_cast<double>(bend.at < 0));
            const C change = all(bend.change);
            offset = scaledPlus(
                change, hn::MulAdd(slope, past, hn::LoadU(Doubles(), &table.excess[phase][entry])), offset);
            tangent =
                scaledPlus(change, slope + hn::LoadU(Doubles(), &table.excessSlope[phase][entry]), tangent);
        }
        places.offset[k] = offset;
        places.tangent[k] = tangent;
    }
    constexpr double farthest = 709; // beyond which eˣ overflows
    Batch<Pair> halves;              // NOLINT(*-member-init): filled below
    for (std::size_t k = 0; k < vectors; ++k)
        halves[k] = sinAndCos(places.offset[k].im * all(0.5));
    for (std::size_t k = 0; k < vectors; ++k) {
        const auto& [sine, cosine] = halves[k];
        places.setExponentials(k, exponentials(bounded(places.offset[k].re, farthest)),
                               (sine + sine) * cosine, (sine + sine) * sine);
    }
}

/// Adds the terms for first ≤ n < end, and returns the sizes of the first and the last.
std::pair<double, double> addTerms(Tally& tally, const SmoothContour& contour, long first, long end,
                                   std::size_t phase) {
    std::pair<double, double> ends;
    inBatches(first, end, [&](long n, std::size_t vectors) HWY_ATTR {
        Places places; // NOLINT(*-member-init): filled below
        findPlaces(contour, n, phase, vectors, places);
        const auto [front, back] = tally.add(places, vectors);
        ends = {n == first ? front : ends.first, back};
    });
    return ends;
}

Total sumByHalving(const SmoothContour& contour, const LocalExponent& local) {
    Tally tally(local);
    const auto span = static_cast<long>((contour.to - contour.from) / SmoothContour::spacing);
    const long count = (span / blockPoints + 1) * blockPoints;
    long first = static_cast<long>(contour.from / SmoothContour::spacing) - (count - span) / 2;
    long end = first + count;
    auto [firstSize, lastSize] = addTerms(tally, contour, first, end, 0);

    // Smoothing may have slowed the contour, so the coarsest mesh checks that the ends are negligible.
    constexpr double negligibleShare = 1e-17; // a twentieth of ε
    const double negligible = negligibleShare * tally.magnitude();
    for (; firstSize > negligible && end - first < mostCoarsePoints; first -= blockPoints)
        firstSize = addTerms(tally, contour, first - blockPoints, first, 0).first;
    for (; lastSize > negligible && end - first < mostCoarsePoints; end += blockPoints)
        lastSize = addTerms(tally, contour, end, end + blockPoints, 0).second;
    if (end - first >= mostCoarsePoints)
        return {.error = infinity};

    constexpr double settledChange = 1e-9; // the digits double with each halving, so this leaves 1e-18
    constexpr double safetyFactor = 100;   // on that error, since they double only roughly
    Total total = tally.total(SmoothContour::spacing);
    for (std::size_t parts = 2; parts <= CornerTable::phases; parts *= 2) {
        for (std::size_t part = 1; part < parts; part += 2)
            addTerms(tally, contour, first, end, part * CornerTable::phases / parts);
        const double h = SmoothContour::spacing / static_cast<double>(parts);
        const Total finer = tally.total(h);
        const double change = std::sqrt(std::norm(finer.sum - total.sum));
        const double relative = change / (tally.magnitude() * h);
        const bool settled = relative < settledChange || change < finer.error;
        total = {finer.sum, finer.error + change * (settled ? safetyFactor * relative : 1), finer.points};
        if (settled)
            break;
    }
    return total;
}

} // namespace
} // namespace trapeze::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace trapeze {

HWY_EXPORT(sumByHalving);

Total sumAlong(const SmoothContour& contour, const LocalExponent& local) {
    return HWY_DYNAMIC_DISPATCH(sumByHalving)(contour, local);
}

} // namespace trapeze
#endif
