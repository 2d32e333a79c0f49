#pragma once

#include "core/special/exponent.h"

#include <algorithm>
#include <array>
#include <span>

namespace trapeze {

/// A sum of whole multiples of whole powers of q = e^(2πiν). Kept exact, so that what cancels cancels wholly.
class Polynomial {
public:
    struct Monomial {
        std::int16_t factor;
        std::int16_t power;

        bool operator==(const Monomial&) const = default;
    };

    Polynomial() = default;
    Polynomial(int factor, int power);

    /// By rising power; no factor is zero.
    std::span<const Monomial> terms() const { return {terms_.data(), count_}; }
    bool isZero() const { return count_ == 0; }
    bool operator==(const Polynomial& other) const { return std::ranges::equal(terms(), other.terms()); }
    /// The quotient by 1 − q, if that leaves no remainder and is short.
    std::optional<Polynomial> overOneMinusQ() const;

    struct Value {
        Wide sum;
        Wide roundingError;
    };
    Value at(Complex nu) const;

    /// Adds factor · q^power.
    void add(int factor, int power);
    /// Adds sign · a · b.
    void addProduct(int sign, const Polynomial& a, const Polynomial& b);

private:
    /// Twice the most that a determinant of links between valleys can have.
    static constexpr std::size_t capacity = 16;

    std::array<Monomial, capacity> terms_{};
    std::size_t count_ = 0;
};

} // namespace trapeze
