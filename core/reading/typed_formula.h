#pragma once

#include "core/errors.h"
#include "core/formula/functions.h"
#include "core/text.h"

namespace trapeze {

/// A formula that has been read, and that remembers where it was typed, so that errors can point there.
struct TypedFormula {
    Expr written;
    TextPart source;
    std::string field;

    /// Besides i, π and e, only `names` may occur. Throws InputError.
    static TypedFormula read(const TextPart& source, const std::string& field,
                             const std::vector<std::string>& names);

    /// Throws InputError unless the value fits a double.
    Term constant(const Bindings& bindings) const;

    /// Throws InputError, with the whole formula marked.
    [[noreturn]] void refuse(const std::string& message) const;
};

/// The names of `bindings`, and then `more`.
std::vector<std::string> namesOf(const Bindings& bindings, const std::vector<std::string>& more = {});

} // namespace trapeze
