#include "core/number/extended.h"

namespace trapeze {
namespace {

/// 1 + x/(first + 1) (1 + x/(first + 2) (…)), or with two factors in each divisor for a stride of 2.
constexpr long double nestedSeries(long double x, int first, int stride) {
    constexpr int terms = 30; // far more than a long double can tell, for the arguments below
    long double sum = 1;
    for (int n = first + terms * stride; n > first; n -= stride)
        sum = 1 + sum * x / (stride == 1 ? n : n * (n - 1));
    return sum;
}

constexpr TwoDoubles inTwoDoubles(long double x) {
    return {static_cast<double>(x), static_cast<double>(x - static_cast<double>(x))};
}

} // namespace

constinit const ExponentialTable rootsOfTwo = [] {
    ExponentialTable roots{};
    for (std::size_t k = 0; k < roots.size(); ++k)
        roots[k] = inTwoDoubles(nestedSeries(longLn2 * k / exponentialTableSize, 0, 1));
    return roots;
}();

constinit const ExponentialTable sinesOfTurn = [] {
    ExponentialTable sines{};
    constexpr std::size_t half = exponentialTableSize / 2;
    for (std::size_t k = 1; k <= half / 2; ++k) {
        const long double angle = longPi * k / half;
        const long double sine = k == half / 2 ? 1 : angle * nestedSeries(-angle * angle, 1, 2);
        sines[k] = sines[half - k] = inTwoDoubles(sine);
        sines[half + k] = sines[2 * half - k] = inTwoDoubles(-sine);
    }
    return sines;
}();

} // namespace trapeze
