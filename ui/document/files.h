#pragma once

#include <QByteArray>
#include <QString>

namespace trapeze::ui {

/// Replaces the file in one step, so that a failure leaves the old one. Throws std::runtime_error.
void writeAtomically(const QString& path, const QByteArray& contents);

} // namespace trapeze::ui
