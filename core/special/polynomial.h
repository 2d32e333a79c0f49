#pragma once

#include "core/special/exponent.h"

#include <map>

namespace trapeze {

/// A sum of whole multiples of whole powers of q = e^(2πiν). Kept exact, so that what cancels cancels wholly.
class Polynomial {
public:
    Polynomial() = default;
    Polynomial(int factor, int power);

    const std::map<int, int>& factors() const { return factors_; } ///< by power; none is zero
    bool isZero() const { return factors_.empty(); }
    /// The quotient by 1 − q, if that leaves no remainder.
    std::optional<Polynomial> overOneMinusQ() const;

    struct Value {
        Wide sum;
        Wide roundingError;
    };
    Value at(Complex nu) const;

    friend Polynomial operator+(Polynomial a, const Polynomial& b);
    friend Polynomial operator*(const Polynomial& a, const Polynomial& b);
    friend Polynomial operator-(const Polynomial& a, const Polynomial& b) {
        return a + b * Polynomial(-1, 0);
    }

private:
    void add(int factor, int power);

    std::map<int, int> factors_;
};

} // namespace trapeze
