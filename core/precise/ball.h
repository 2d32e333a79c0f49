#pragma once

#include "core/number/region.h"

#include <memory>
#include <string>

namespace trapeze {

/// An Arb complex ball that owns its storage and carries its working precision in bits.
///
/// Arb's headers define macros such as `ulong`, so they stay behind core/precise/arb.h.
class Ball {
public:
    struct Storage;

    /// One machine word, for a ball whose precision does not matter.
    static constexpr long defaultBits = 64;
    /// Added for intermediate results, so that even a million roundings stay below the last bit wanted.
    static constexpr long guardBits = 32;

    explicit Ball(long bits = defaultBits);
    Ball(const Wide& value, long bits);
    Ball(const Ball& other);
    Ball(Ball&& other) noexcept;
    Ball& operator=(const Ball& other);
    Ball& operator=(Ball&& other) noexcept;
    ~Ball();

    /// The exact value of a decimal such as "2.718e-3".
    static Ball fromDecimal(const std::string& text, long bits);

    long bits() const { return bits_; }
    Storage& storage() const { return *storage_; }

    bool isFinite() const;
    /// How many leading bits of the midpoint are certain.
    long accurateBits() const;
    /// The midpoint, rounded.
    Wide toWide() const;
    /// The midpoint alone, as an exact number.
    Ball midpoint() const;
    /// Upper bounds on the distance of its points from the midpoint, and from 0.
    Wide radius() const;
    Wide reach() const;
    bool containsZero() const;
    /// With `error` added to the radius of both parts.
    Ball widened(const Wide& error) const;
    /// The same number, to be worked on with another precision.
    Ball withBits(long bits) const;
    Ball real() const;
    Ball imag() const;

private:
    std::unique_ptr<Storage> storage_;
    long bits_;
};

Ball operator+(const Ball& a, const Ball& b);
Ball operator-(const Ball& a, const Ball& b);
Ball operator*(const Ball& a, const Ball& b);
Ball operator/(const Ball& a, const Ball& b);
/// A ball that holds both.
Ball hull(const Ball& a, const Ball& b);
/// A ball that holds the box, and a box that holds the ball.
Ball ballOver(const Region& box, long bits);
Region boundsOf(const Ball& ball);

/// Whether it may hold 0 or a negative number, which is where a logarithm has its cut.
bool touchesCut(const Ball& w);

Ball piBall(long bits);
Ball exp(const Ball& a);
Ball log(const Ball& a);

} // namespace trapeze
