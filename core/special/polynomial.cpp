#include "core/special/polynomial.h"

namespace trapeze {

Polynomial::Polynomial(int factor, int power) {
    add(factor, power);
}

void Polynomial::add(int factor, int power) {
    factors_[power] += factor;
    if (factors_[power] == 0)
        factors_.erase(power);
}

Polynomial operator+(Polynomial a, const Polynomial& b) {
    for (const auto& [power, factor] : b.factors_)
        a.add(factor, power);
    return a;
}

Polynomial operator*(const Polynomial& a, const Polynomial& b) {
    Polynomial product;
    for (const auto& [power, factor] : a.factors_) {
        for (const auto& [otherPower, otherFactor] : b.factors_)
            product.add(factor * otherFactor, power + otherPower);
    }
    return product;
}

std::optional<Polynomial> Polynomial::overOneMinusQ() const {
    Polynomial quotient;
    int running = 0;
    for (auto term = factors_.begin(); term != factors_.end(); ++term) {
        running += term->second;
        for (int power = term->first; std::next(term) != factors_.end() && power < std::next(term)->first;
             ++power)
            quotient.add(running, power);
    }
    return running == 0 ? std::optional(quotient) : std::nullopt;
}

Polynomial::Value Polynomial::at(Complex nu) const {
    const Extended reduced(nu.real() - std::rint(nu.real()), nu.imag());
    const bool exact = nu.imag() == 0 && 4 * nu.real() == std::rint(4 * nu.real());
    Value value;
    for (const auto& [power, factor] : factors_) {
        const Wide term = ofTurns(reduced * static_cast<long double>(power)) * static_cast<double>(factor);
        value.sum = value.sum + term;
        value.roundingError = value.roundingError + term.abs() * (exact ? 0 : epsilon);
    }
    return value;
}

} // namespace trapeze
