#pragma once

#include "core/formula/expr.h"
#include "core/formula/term.h"

#include <map>
#include <string>

namespace trapeze {

/// Every accepted spelling of a function, in lower case, with the function's canonical name.
const std::map<std::string, std::string>& functionSpellings();

/// What the names in a formula stand for. i, pi and e need no entry.
using Bindings = std::map<std::string, Term>;

/// Reduces a formula to Ops.
Term lower(const Expr& expr, const Bindings& bindings);

/// Parses and lowers text in which the names of `bindings` may occur. Throws InputError.
Term readFormula(std::string_view text, const Bindings& bindings = {});

/// Like readFormula, for a constant that must fit a double.
Term readConstant(std::string_view text, const Bindings& bindings = {});

/// The same for a constant that must be real.
double readReal(std::string_view text);

} // namespace trapeze
