#include "core/reading/read.h"

#include "core/reading/parse.h"
#include "core/text.h"

namespace trapeze {

Expr parse(std::string_view text, const std::vector<std::string>& variables) {
    const std::vector<Token> tokens = tokenize(text, variables);
    return parse({tokens.begin(), tokens.end() - 1}, text, {&variables});
}

Term readFormula(std::string_view text, const Bindings& bindings) {
    std::vector<std::string> names;
    for (const auto& [name, term] : bindings)
        names.push_back(name);
    return lower(parse(text, names), bindings);
}

Term readConstant(std::string_view text, const Bindings& bindings) {
    Term constant = readFormula(text, bindings);
    if (!isFinite(constant.number()))
        throw InputError(inQuotes(text) + " has no finite value", {0, text.size()});
    return constant;
}

double readReal(std::string_view text) {
    const Complex value = readConstant(text).number();
    if (value.imag() != 0)
        throw InputError(inQuotes(text) + " is not a real number", {0, text.size()});
    return value.real();
}

} // namespace trapeze
