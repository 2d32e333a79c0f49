#include "core/reference/extrapolation.h"

#include <span>
#include <utility>

namespace trapeze {

namespace {

using Series = std::span<const Ball>;

std::vector<Ball> partialSums(Series terms) {
    constexpr long precisionFactor = 3; // both methods take differences of high order
    std::vector<Ball> sums;
    Ball sum(precisionFactor * terms.back().bits());
    for (const Ball& term : terms)
        sums.push_back(sum = (sum + term.midpoint()).midpoint());
    return sums;
}

/// The last entry of the even column that has settled best.
Ball epsilonLimit(Series terms) {
    std::vector<Ball> column = partialSums(terms);
    std::vector<Ball> before(column.size());
    const Ball one(Wide::from(1), column.front().bits());
    Ball best = column.back();
    double leastChange = infinity;
    for (std::size_t order = 0; column.size() > 2; ++order) {
        const double change =
            ((column.back() - column.end()[-2]).reach() + (column.back() - column.end()[-3]).reach())
                .log2Abs();
        if (order % 2 == 0 && change < leastChange) {
            leastChange = change;
            best = column.back();
        }
        std::vector<Ball> next;
        for (std::size_t k = 0; k + 1 < column.size(); ++k) {
            const Ball entry = before[k + 1] + one / (column[k + 1] - column[k]);
            next.push_back(entry.isFinite() ? entry.midpoint() : entry);
        }
        before = std::exchange(column, std::move(next));
    }
    return best;
}

Ball levinLimit(Series terms, double first) {
    const std::vector<Ball> sums = partialSums(terms);
    const auto number = [bits = sums.front().bits()](double x) { return Ball(Wide::from(x), bits); };
    const auto order = static_cast<double>(terms.size() - 1);
    Ball above;
    Ball below;
    Ball binomial = number(1);
    for (std::size_t k = 0; k < terms.size(); ++k) {
        const auto j = static_cast<double>(k);
        const Ball weight =
            binomial * exp(number(order - 2) * log(number(first) + number(j))) / terms[k].midpoint();
        above = above + weight * sums[k];
        below = below + weight;
        binomial = binomial * number(j - order) / number(j + 1);
    }
    return above / below;
}

template <class Limit>
Ball withErrorEstimate(Series terms, Limit limit) {
    constexpr double safety = 50; // where a method fails, it creeps as slowly as the series itself
    const Ball whole = limit(terms);
    const Wide change = (whole - limit(terms.first(terms.size() * 3 / 4))).reach() +
                        (whole - limit(terms.first(terms.size() - 1))).reach();
    Wide inherited;
    for (const Ball& term : terms)
        inherited = inherited + term.radius();
    return whole.widened(change * safety + inherited);
}

} // namespace

Ball sumByEpsilon(const std::vector<Ball>& terms) {
    return withErrorEstimate(terms, epsilonLimit);
}

Ball sumByLevin(const std::vector<Ball>& terms, double first) {
    return withErrorEstimate(terms, [first](Series some) { return levinLimit(some, first); });
}

} // namespace trapeze
