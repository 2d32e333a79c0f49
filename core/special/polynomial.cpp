#include "core/special/polynomial.h"

#include <algorithm>

namespace trapeze {

Polynomial::Polynomial(int factor, int power) {
    add(factor, power);
}

void Polynomial::add(int factor, int power) {
    std::size_t place = 0;
    while (place < count_ && terms_[place].power < power)
        ++place;
    if (place == count_ || terms_[place].power != power) {
        for (std::size_t k = count_++; k > place; --k)
            terms_.at(k) = terms_[k - 1];
        terms_.at(place) = {0, static_cast<std::int16_t>(power)};
    }
    terms_[place].factor = static_cast<std::int16_t>(terms_[place].factor + factor);
    if (terms_[place].factor == 0) {
        for (--count_; place < count_; ++place)
            terms_[place] = terms_.at(place + 1);
    }
}

void Polynomial::addProduct(int sign, const Polynomial& a, const Polynomial& b) {
    for (const Monomial& one : a.terms()) {
        for (const Monomial& other : b.terms())
            add(sign * one.factor * other.factor, one.power + other.power);
    }
}

std::optional<Polynomial> Polynomial::overOneMinusQ() const {
    if (count_ > 0 && terms().back().power - terms().front().power >= static_cast<int>(capacity))
        return std::nullopt;
    Polynomial quotient;
    int running = 0;
    for (std::size_t k = 0; k < count_; ++k) {
        running += terms_[k].factor;
        for (int power = terms_[k].power; k + 1 < count_ && power < terms_[k + 1].power; ++power)
            quotient.add(running, power);
    }
    return running == 0 ? std::optional(quotient) : std::nullopt;
}

Polynomial::Value Polynomial::at(Complex nu) const {
    const Extended reduced(nu.real() - std::rint(nu.real()), nu.imag());
    const bool exact = nu.imag() == 0 && 4 * nu.real() == std::rint(4 * nu.real());
    if (count_ == 1) { // the usual case, in which nothing can cancel
        const Wide term = ofTurns(reduced * static_cast<long double>(terms_[0].power));
        return {Wide::from(term.mantissa * static_cast<double>(terms_[0].factor), term.exponent), {}};
    }
    Value value;
    for (const auto& [factor, power] : terms()) {
        const Wide term = ofTurns(reduced * static_cast<long double>(power)) * static_cast<double>(factor);
        value.sum = value.sum + term;
        value.roundingError = value.roundingError + term.abs() * (exact ? 0 : epsilon);
    }
    return value;
}

} // namespace trapeze
