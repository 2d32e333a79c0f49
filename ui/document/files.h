#pragma once

#include <QByteArray>
#include <QString>

namespace trapeze::ui {

/// Replaces the file in one step, so that a failure leaves the old one. A device, a pipe or an open stream
/// such as /dev/stdout is written to instead. Throws std::runtime_error, which names the cause.
void writeAtomically(const QString& path, const QByteArray& contents);

} // namespace trapeze::ui
