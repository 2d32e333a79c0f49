#pragma once

// Figures for slides and papers, drawn by the same views as the window.

#include "ui/views/dashboard.h"

#include <QImage>

namespace trapeze::ui {

/// The name of the figure that holds the formulas, the three plots and the tables.
inline const QString wholeSet = "all";

/// `view` is wholeSet or one of the dashboard's view names.
QImage figureImage(Dashboard& dashboard, const QString& view, QSize size);

/// Unlike the others, this may run on any thread.
QByteArray pngFile(const QImage& image);

/// The bytes of a "png", "pdf" or "svg" file. In the last two, only landscapes are made of pixels.
QByteArray figureFile(Dashboard& dashboard, const QString& view, QSize size, const QString& format);

} // namespace trapeze::ui
