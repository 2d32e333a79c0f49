// The calls of Mathematica, Maple, MATLAB, SymPy, SciPy, mpmath, Julia and their kin differ only in where the
// variable and the limits stand, so one reader takes each argument for what it looks like.

#include "core/reading/integral_call.h"

#include "core/formula/compose.h"
#include "core/text.h"

#include <algorithm>
#include <array>
#include <utility>

namespace trapeze {
namespace {

using Is = Token::Kind;

/// The items of a bracket, between commas or, in MATLAB's "[0 1]", between spaces.
std::vector<Phrase> itemsOf(const Phrase& list) {
    std::vector<Phrase> items = list.inside().value_or(list).split(Is::Comma);
    std::erase_if(items, std::mem_fn(&Phrase::empty));
    if (items.size() != 1 || !list[0].is(Is::Open, "["))
        return items;
    Phrase rest = items.front();
    items.clear();
    for (std::size_t length = 0; !rest.empty(); rest = rest.from(std::exchange(length, 0))) {
        do
            length += rest.from(length).firstLength();
        while (length < rest.size() && rest[length - 1].touches(rest[length]));
        items.push_back(rest.before(length));
    }
    return items;
}

class CallReader {
public:
    explicit CallReader(WrittenIntegral& integral) : integral_(integral) {}

    void read(const Phrase& call, const Phrase& definition) {
        std::vector<Phrase> arguments = call.split(Is::Comma);
        const bool byName = !definition.empty() && call[0].kind == Is::Name && !arguments[0].has(Is::Lambda);
        readFunction(byName ? definition : arguments[0]);
        for (std::size_t k = 1; k < arguments.size(); ++k) {
            const Phrase& argument = arguments[k];
            const std::size_t sign = std::min(argument.find(Is::Equals), argument.find(Is::Arrow));
            if (argument[0].kind == Is::Quoted && k + 1 < arguments.size())
                readOption(argument[0].text, arguments[++k]);
            else if (readDottedRange(argument, integral_))
                requireOneRange(argument);
            else if (sign < argument.size())
                readOption(std::string(argument.before(sign).source()), argument.from(sign + 1));
            else if (argument.source() != "numeric")
                readPositional(argument, arguments.size() - k);
        }
        if (integral_.points.size() < 2)
            call.refuse("the limits are missing; Trapeze takes only definite integrals");
        integral_.points.insert(integral_.points.begin() + 1, waypoints_.begin(), waypoints_.end());
        applyWeight();
    }

private:
    void readFunction(Phrase function) {
        if (function[0].kind == Is::Invalid && function.before(1).source() == "@")
            function = function.from(1);
        if (function.size() == 1 && function[0].kind == Is::Function) {
            const std::array call = {function[0], Token{Is::Name, "x", function[0].span}};
            integral_.variable = "x";
            integral_.integrand = function.with(call).formula();
            return;
        }
        if (function[0].kind == Is::Lambda) {
            for (const TextPart& name : split(function[0].text, {","}))
                names_.push_back(name.text);
            integral_.variable = names_.front();
        } else if (const std::size_t arrow = function.find(Is::Arrow); arrow < function.size()) {
            setVariable(function.before(arrow).inside().value_or(function.before(arrow)), integral_);
            function = function.from(arrow + 1);
        }
        integral_.integrand = function.formula(true);
    }

    void requireOneRange(const Phrase& range) {
        if (std::exchange(hasRange_, true))
            range.refuse(onlyOneVariable);
    }

    bool isVariable(const Phrase& item) const {
        return !integral_.variable && item.size() == 1 && item[0].kind == Is::Name && item[0].text != "inf" &&
               item[0].text != "pi";
    }

    /// A variable, a limit, or a list of them. `left` counts this argument and those after it.
    void readPositional(const Phrase& argument, std::size_t left) {
        std::vector<Phrase> items = itemsOf(argument);
        if (items.size() > 1)
            requireOneRange(argument);
        const bool startsWithVariable =
            integral_.points.empty() && !items.empty() && isVariable(items.front()) &&
            (items.size() > 2 ||
             (items.size() == 1 && (left != 2 || integral_.integrand.mentions(items[0][0].text))));
        if (startsWithVariable) {
            setVariable(items.front(), integral_);
            items.erase(items.begin());
        }
        for (const Phrase& item : items)
            integral_.points.push_back(item.formula(true));
    }

    /// Options that only tune a program's method are skipped; those that change the integral are not.
    void readOption(const std::string& key, const Phrase& value) {
        const std::string name = lowerCase(key);
        if (name.ends_with("principalvalue")) {
            integral_.principalValue = lowerCase(value.source()) != "false";
        } else if (name == "method" && value.source().find("PrincipalValue") != std::string_view::npos) {
            integral_.principalValue = true;
        } else if (name == "lower" || name == "upper" || name == "a" || name == "b") {
            integral_.points.insert(name == "lower" || name == "a" ? integral_.points.begin()
                                                                   : integral_.points.end(),
                                    value.formula(true));
        } else if (name == "waypoints") {
            for (const Phrase& item : itemsOf(value))
                waypoints_.push_back(item.formula(true));
        } else if (name == "args") {
            const std::vector<Phrase> items = itemsOf(value);
            for (std::size_t k = 0; k < items.size() && k + 1 < names_.size(); ++k)
                integral_.values[names_[k + 1]] = items[k].formula(true);
        } else if (name == "weight" || name == "wvar") {
            (name == "weight" ? weight_ : weightConstant_) = value;
        }
    }

    /// QUADPACK's weights, through SciPy.
    void applyWeight() {
        if (!weight_)
            return;
        const std::string kind = (*weight_)[0].text;
        if ((kind != "cos" && kind != "sin" && kind != "cauchy") || !weightConstant_ || !integral_.variable)
            weight_->refuse("Trapeze reads the weights cos, sin and cauchy with their wvar; write any other "
                            "into the integrand");
        const Expr x = Expr::name(*integral_.variable);
        const Expr constant = weightConstant_->formula(true);
        integral_.principalValue = kind == "cauchy";
        integral_.integrand = kind == "cauchy" ? integral_.integrand / simplified(x - constant)
                                               : integral_.integrand * Expr::call(kind, constant * x);
    }

    WrittenIntegral& integral_;
    std::vector<std::string> names_; ///< of a lambda's arguments
    std::vector<Expr> waypoints_;
    std::optional<Phrase> weight_;
    std::optional<Phrase> weightConstant_;
    bool hasRange_ = false;
};

} // namespace

void setVariable(const Phrase& name, WrittenIntegral& integral) {
    if (name.size() != 1 || name[0].kind != Is::Name)
        name.refuse("the name of the variable should stand here");
    // A letter such as E or j is a constant only until it is named as the variable.
    const std::string letter(name.source());
    const std::string variable = letter.size() == 1 ? letter : name[0].text;
    if (integral.variable.value_or(variable) != variable)
        name.refuse(onlyOneVariable);
    integral.variable = variable;
}

bool readDottedRange(const Phrase& phrase, WrittenIntegral& integral) {
    if (!phrase.has(Is::Dots))
        return false;
    const std::size_t start = phrase.has(Is::Equals) ? phrase.find(Is::Equals) + 1 : 0;
    if (start > 0)
        setVariable(phrase.before(start - 1), integral);
    integral.points.clear();
    for (const Phrase& limit : phrase.from(start).split(Is::Dots)) {
        if (limit.empty())
            phrase.refuse("a limit is missing");
        integral.points.push_back(limit.formula(true));
    }
    return true;
}

void readCall(const Phrase& arguments, const Phrase& definition, WrittenIntegral& integral) {
    CallReader(integral).read(arguments, definition);
}

} // namespace trapeze
