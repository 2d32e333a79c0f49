#include "core/formula/expr.h"
#include "core/formula/letters.h"

#include <algorithm>

namespace trapeze {
namespace {

using Kind = Expr::Kind;
using Binding = Expr::Binding;

std::string printAtLeast(Binding needed, const Expr& expr) {
    return expr.binding() < needed ? "(" + print(expr) + ")" : print(expr);
}

bool startsWithNumber(const Expr& expr) {
    return expr.kind() == Kind::Number || (expr.kind() == Kind::Power && startsWithNumber(expr.left()));
}

bool startsWithFunction(const Expr& expr) {
    return expr.kind() == Kind::Call || (expr.kind() == Kind::Power && startsWithFunction(expr.left()));
}

bool startsWithBracket(const Expr& expr) {
    return expr.kind() == Kind::Power ? expr.left().binding() < Binding::Atom
                                      : expr.binding() < Binding::Power;
}

/// As little as the parser needs between two factors: "2u", "pi/2 sinh(u)", "pi/2 * u".
const char* jointOf(const Expr& left, const Expr& right) {
    if (startsWithNumber(right))
        return " * ";
    // "gamma (x + 1)" and "J_0 (x + 1)" would be read as functions.
    const Expr& last = left.kind() == Kind::Multiply || left.kind() == Kind::Power ? left.right() : left;
    if (last.kind() == Kind::Name && last.text().size() > 1 && last.text() != "pi" && last.text() != "nu" &&
        startsWithBracket(right))
        return " * ";
    if (left.kind() == Kind::Divide)
        return left.right().kind() == Kind::Number && startsWithFunction(right) ? " " : " * ";
    const bool letter = right.kind() == Kind::Name && right.text().size() == 1 && right.text() != "e";
    return left.kind() == Kind::Number && letter ? "" : " ";
}

std::string printProduct(const Expr& expr) {
    return printAtLeast(Binding::Product, expr.left()) + jointOf(expr.left(), expr.right()) +
           printAtLeast(Binding::Power, expr.right());
}

Expr withSymbols(const Expr& expr) {
    std::vector<Expr> parts;
    for (const Expr& part : expr.operands())
        parts.push_back(withSymbols(part));
    return {expr.kind(), expr.kind() == Kind::Name ? symbolOf(expr.text()) : expr.text(), std::move(parts)};
}

} // namespace

Expr::Expr(Kind kind, std::string text, std::vector<Expr> operands)
    : node_(std::make_shared<const Node>(Node{kind, std::move(text), std::move(operands)})) {}

bool Expr::mentions(std::string_view name) const {
    return is(Kind::Name, name) || std::any_of(operands().begin(), operands().end(),
                                               [name](const Expr& part) { return part.mentions(name); });
}

bool Expr::operator==(const Expr& other) const {
    return node_ == other.node_ || (is(other.kind(), other.text()) && operands() == other.operands());
}

void Expr::addNamesTo(std::set<std::string>& names) const {
    if (kind() == Kind::Name)
        names.insert(text());
    for (const Expr& part : operands())
        part.addNamesTo(names);
}

Expr Expr::replacing(std::string_view name, const Expr& replacement) const {
    if (is(Kind::Name, name))
        return replacement;
    std::vector<Expr> parts;
    for (const Expr& part : operands())
        parts.push_back(part.replacing(name, replacement));
    return {kind(), text(), std::move(parts)};
}

Expr::Binding Expr::binding() const {
    switch (kind()) {
    case Kind::Negate:
    case Kind::Add:
    case Kind::Subtract:
        return Binding::Sum;
    case Kind::Multiply:
    case Kind::Divide:
        return Binding::Product;
    case Kind::Power:
        return Binding::Power;
    default:
        return Binding::Atom;
    }
}

std::string print(const Expr& expr) {
    switch (expr.kind()) {
    case Kind::Negate:
        return "-" + printAtLeast(Binding::Product, expr.left());
    case Kind::Add:
        return print(expr.left()) + " + " + printAtLeast(Binding::Product, expr.right());
    case Kind::Subtract:
        return print(expr.left()) + " - " + printAtLeast(Binding::Product, expr.right());
    case Kind::Multiply:
        return printProduct(expr);
    case Kind::Divide:
        return printAtLeast(Binding::Product, expr.left()) + "/" + printAtLeast(Binding::Power, expr.right());
    case Kind::Power:
        return printAtLeast(Binding::Atom, expr.left()) + "^" + printAtLeast(Binding::Atom, expr.right());
    case Kind::Call:
        return expr.text() + "(" + print(expr.left()) +
               (expr.operands().size() > 1 ? ", " + print(expr.right()) : "") + ")";
    default:
        return expr.text();
    }
}

std::string prose(const Expr& expr) {
    return print(withSymbols(expr));
}

} // namespace trapeze
