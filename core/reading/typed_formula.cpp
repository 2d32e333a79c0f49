#include "core/reading/typed_formula.h"

#include "core/reading/read.h"

namespace trapeze {

TypedFormula TypedFormula::read(const TextPart& source, const std::string& field,
                                const std::vector<std::string>& names) {
    return {inField(field, [&] { return parse(source.text, names); }, source.offset), source, field};
}

Term TypedFormula::constant(const Bindings& bindings) const {
    Term value = lower(written, bindings);
    if (!isFinite(value.number()))
        refuse(inQuotes(source.text) + " has no finite value");
    return value;
}

void TypedFormula::refuse(const std::string& message) const {
    throw InputError(message, {source.offset, source.offset + source.text.size()}, field);
}

std::vector<std::string> namesOf(const Bindings& bindings, const std::vector<std::string>& more) {
    std::vector<std::string> names;
    for (const auto& [name, value] : bindings)
        names.push_back(name);
    names.insert(names.end(), more.begin(), more.end());
    return names;
}

} // namespace trapeze
