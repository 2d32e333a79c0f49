#pragma once

#include <cstddef>
#include <cstdint>

namespace trapeze {

/// The few operations that every formula is reduced to. Log and Sqrt take the limit from above on their cut.
/// What is known about each is in operations.h.
enum class Op : std::uint8_t {
    Literal,
    Pi,
    Variable,
    Add,
    Subtract,
    Multiply,
    Divide,
    Negate,
    Exp,
    Expm1,
    Log,
    Log1p,
    Sqrt,
    Sinh,
    Cosh,
    Tanh,
    Abs,
    Real,
    Conjugate,
    Where, ///< the second operand where the first has a real part ≥ 0, else the third
    Floor,
    Gamma,
    ReciprocalGamma,
    LogGamma,
    Zeta,
    Erf,
    Erfc,
    Faddeeva,
    Polygamma, ///< the first operand is the order, as for all that follow
    BesselJ,
    BesselY,
    BesselI,
    BesselK,
    Hankel1,
    Hankel2,
    AiryAi, ///< of order 0, or 1 for the derivative
    AiryBi,
    Count ///< not an operation; it stays last, so that the compiler can check that tables are complete
};

inline constexpr auto opCount = static_cast<std::size_t>(Op::Count);
inline constexpr std::size_t mostOperands = 3;

} // namespace trapeze
