#pragma once

// From the text of one formula to its tree, its term or its value.

#include "core/formula/functions.h"

namespace trapeze {

/// Reads mathematics as people write it. Besides i, π and e, only `variables` may occur.
/// Throws InputError with the place of the fault.
Expr parse(std::string_view text, const std::vector<std::string>& variables);

/// Parses and lowers text in which the names of `bindings` may occur. Throws InputError.
Term readFormula(std::string_view text, const Bindings& bindings = {});

/// Like readFormula, for a constant that must fit a double.
Term readConstant(std::string_view text, const Bindings& bindings = {});

/// The same for a constant that must be real.
double readReal(std::string_view text);

} // namespace trapeze
