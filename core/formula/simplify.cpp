// A formula is brought into a sum of products with exact coefficients, and written out from that. Sums inside
// products are not multiplied out.

#include "core/formula/compose.h"

#include <algorithm>
#include <cstdint>
#include <functional>
#include <numeric>
#include <optional>

namespace trapeze {
namespace {

/// An exact fraction in lowest terms. Both parts stay below a billion, so that their products cannot
/// overflow.
struct Fraction {
    std::int64_t top = 1;
    std::int64_t bottom = 1;
    bool decimal = false; ///< it came from a number with a point, and goes back to one

    static std::optional<Fraction> of(std::int64_t top, std::int64_t bottom, bool decimal) {
        constexpr std::int64_t largest = 1'000'000'000;
        const std::int64_t common = std::gcd(top, bottom) * (bottom < 0 ? -1 : 1);
        if (bottom == 0 || std::abs(top / common) > largest || bottom / common > largest)
            return std::nullopt;
        return Fraction{top / common, bottom / common, decimal};
    }

    static std::optional<Fraction> read(const std::string& digits) {
        std::optional<Fraction> value = Fraction{0, 1};
        std::int64_t top = 0;
        std::int64_t bottom = 1;
        bool decimal = false;
        for (std::size_t k = 0; k < digits.size() && value; ++k) {
            if (digits[k] == 'e' || k == std::numeric_limits<std::int64_t>::digits10)
                return std::nullopt;
            if (digits[k] != '.') {
                top = 10 * top + (digits[k] - '0');
                bottom *= decimal ? 10 : 1;
            }
            decimal = decimal || digits[k] == '.';
            value = of(top, bottom, decimal);
        }
        return value;
    }

    /// Whether its decimal expansion ends within the digits of a double.
    bool terminates() const { return 1'000'000'000 % bottom == 0 && std::abs(top) < 1'000'000 * bottom; }
};

/// coefficient · (i) · the factors above / the factors below.
struct Addend {
    Fraction coefficient;
    bool imaginary = false;
    std::vector<Expr> above;
    std::vector<Expr> below;

    bool isNumber() const { return above.empty() && below.empty(); }
};
using Addends = std::vector<Addend>;

Addends addendsOf(const Expr& expr);

bool varies(const Expr& factor) {
    return factor.mentions("u") || factor.mentions("t") || factor.mentions("x");
}

Expr productOf(const std::vector<Expr>& factors) {
    return factors.empty()
               ? numeral(1)
               : std::accumulate(factors.begin() + 1, factors.end(), factors.front(), std::multiplies());
}

/// Without its sign. Constants come first, as a fraction of their own if they are more than a number.
Expr sizeOf(const Addend& addend) {
    std::vector<Expr> above = addend.above;
    std::vector<Expr> below = addend.below;
    std::stable_partition(above.begin(), above.end(), std::not_fn(varies));
    const auto afterNumbers = std::stable_partition(
        above.begin(), above.end(), [](const Expr& factor) { return factor.kind() == Expr::Kind::Number; });
    if (addend.imaginary)
        above.insert(afterNumbers, symbols::i);
    const Fraction& coefficient = addend.coefficient;
    const bool asDecimal = coefficient.decimal && coefficient.terminates();
    const double top = static_cast<double>(std::abs(coefficient.top)) /
                       static_cast<double>(asDecimal ? coefficient.bottom : 1);
    if (top != 1)
        above.insert(above.begin(), numeral(top, std::numeric_limits<double>::digits10));
    if (!asDecimal && coefficient.bottom != 1)
        below.insert(below.begin(), numeral(static_cast<int>(coefficient.bottom)));
    if (below.empty())
        return productOf(above);
    const auto varying = std::find_if(above.begin(), above.end(), varies);
    if (varying - above.begin() == (top != 1 ? 1 : 0) || !addend.below.empty())
        return productOf(above) / productOf(below);
    return std::accumulate(varying, above.end(), productOf({above.begin(), varying}) / productOf(below),
                           std::multiplies());
}

Expr sumOf(Addends addends) {
    if (addends.empty())
        return {};
    const auto negative = [](const Addend& addend) { return addend.coefficient.top < 0; };
    if (addends.size() == 2 && negative(addends[0]) && !negative(addends[1]) && !addends[1].imaginary)
        std::swap(addends[0], addends[1]); // b − a, not −a + b
    Expr sum = negative(addends.front()) ? -sizeOf(addends.front()) : sizeOf(addends.front());
    for (auto addend = addends.begin() + 1; addend != addends.end(); ++addend)
        sum = negative(*addend) ? sum - sizeOf(*addend) : sum + sizeOf(*addend);
    return sum;
}

Addends whole(const Expr& factor) {
    return {{.above = {factor}}};
}

Addends negated(Addends addends) {
    for (Addend& addend : addends)
        addend.coefficient.top *= -1;
    return addends;
}

/// Collects like terms, and drops those that cancel.
Addends added(Addends sum, const Addends& more) {
    for (const Addend& addend : more) {
        const auto like = std::find_if(sum.begin(), sum.end(), [&addend](const Addend& other) {
            return other.imaginary == addend.imaginary && other.above == addend.above &&
                   other.below == addend.below;
        });
        const Fraction a = addend.coefficient;
        const Fraction b = like == sum.end() ? a : like->coefficient;
        const std::optional<Fraction> total =
            Fraction::of(a.top * b.bottom + b.top * a.bottom, a.bottom * b.bottom, a.decimal || b.decimal);
        if (like == sum.end() || !total)
            sum.push_back(addend);
        else if (total->top == 0)
            sum.erase(like);
        else
            like->coefficient = *total;
    }
    return sum;
}

Addend asFactor(const Addends& addends) {
    return addends.size() == 1 ? addends.front() : whole(sumOf(addends)).front();
}

Addend reciprocalOf(const Addend& addend) {
    const Fraction& value = addend.coefficient;
    return {*Fraction::of(addend.imaginary ? -value.bottom : value.bottom, value.top, value.decimal),
            addend.imaginary, addend.below, addend.above};
}

Addends multiplied(Addend a, const Addend& b) {
    const Fraction& x = a.coefficient;
    const Fraction& y = b.coefficient;
    const std::optional<Fraction> coefficient = Fraction::of(
        (a.imaginary && b.imaginary ? -x.top : x.top) * y.top, x.bottom * y.bottom, x.decimal || y.decimal);
    if (!coefficient)
        return whole(sumOf({a}) * sumOf({b}));
    a.coefficient = *coefficient;
    a.imaginary = a.imaginary != b.imaginary;
    a.above.insert(a.above.end(), b.above.begin(), b.above.end());
    a.below.insert(a.below.end(), b.below.begin(), b.below.end());
    // A sum that has lost its factor needs no brackets.
    const bool bare = std::abs(coefficient->top) == coefficient->bottom && !a.imaginary && a.below.empty();
    if (bare && a.above.size() == 1 && a.above.front().binding() == Expr::Binding::Sum)
        return coefficient->top < 0 ? negated(addendsOf(a.above.front())) : addendsOf(a.above.front());
    return {a};
}

Addends addendsOfProduct(const Expr& expr) {
    const Addends left = addendsOf(expr.left());
    const Addends right = addendsOf(expr.right());
    if (expr.kind() == Expr::Kind::Divide && right.empty())
        return whole(expr);
    if (left.empty() || right.empty())
        return {};
    const auto isNumber = [](const Addends& sum) {
        return std::all_of(sum.begin(), sum.end(), std::mem_fn(&Addend::isNumber));
    };
    const Addend second = expr.kind() == Expr::Kind::Divide ? reciprocalOf(asFactor(right)) : asFactor(right);
    if (!isNumber(left) || !second.isNumber())
        return multiplied(asFactor(left), second);
    Addends product; // of a complex number and a real or imaginary one
    for (const Addend& part : left)
        product = added(product, multiplied(part, second));
    return product;
}

Addends addendsOf(const Expr& expr) {
    using Is = Expr::Kind;
    switch (expr.kind()) {
    case Is::Number:
        if (const std::optional<Fraction> value = Fraction::read(expr.text()))
            return value->top == 0 ? Addends() : Addends{{*value}};
        return whole(expr);
    case Is::Name:
        return expr == symbols::i ? Addends{{.imaginary = true}} : whole(expr);
    case Is::Negate:
        return negated(addendsOf(expr.left()));
    case Is::Add:
        return added(addendsOf(expr.left()), addendsOf(expr.right()));
    case Is::Subtract:
        return added(addendsOf(expr.left()), negated(addendsOf(expr.right())));
    case Is::Multiply:
    case Is::Divide:
        return addendsOfProduct(expr);
    case Is::Power:
    case Is::Call:
        break;
    }
    std::vector<Expr> operands;
    std::transform(expr.operands().begin(), expr.operands().end(), std::back_inserter(operands), simplified);
    if (expr.is(Is::Call, "exp") && operands.front() == Expr())
        return {Addend()};
    const bool odd = expr.is(Is::Call, "sinh") || expr.is(Is::Call, "tanh");
    return odd && operands.front() == Expr() ? Addends() : whole({expr.kind(), expr.text(), operands});
}

} // namespace

Expr simplified(const Expr& expr) {
    return sumOf(addendsOf(expr));
}

} // namespace trapeze
