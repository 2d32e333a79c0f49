#pragma once

#include <cstdint>

namespace trapeze {

/// The few operations that every formula is reduced to. Log and Sqrt take the limit from above on their cut.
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
    Where ///< the second operand where the first has a real part ≥ 0, else the third
};

} // namespace trapeze
