#pragma once

// Formulas set as mathematics: fractions, raised exponents, roots and integrals.

#include "core/report/statement.h"

#include <QPainter>

#include <functional>

namespace trapeze::ui {

/// A piece of set type. It draws with the painter's pen, from the left end of its baseline.
struct Box {
    double width = 0;
    double ascent = 0;
    double descent = 0;
    std::function<void(QPainter&, QPointF)> draw = [](QPainter&, QPointF) {};

    double height() const { return ascent + descent; }
};

/// Sizes are in pixels.
Box typeset(const Expr& expr, double size);

/// "Y_ν(z) = Im … ∫ … dt".
Box typeset(const Statement& statement, double size);
/// "t = sinh u + ic tanh u", or the vertices of a path.
Box typesetContour(const ParsedContour& contour, const std::string& variable, double size);
/// Upright, in the type of the formulas.
Box typesetText(const QString& text, double size);

/// Draws at the left of `area`, centred in height, and smaller if it would not fit.
void drawFitted(QPainter& painter, const Box& box, const QRectF& area);

} // namespace trapeze::ui
