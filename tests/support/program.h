#pragma once

#include <QJsonObject>
#include <QStringList>

namespace trapeze::test {

struct Outcome {
    int status = -1; ///< stays −1 after a crash
    QString out;
    QString err;

    QJsonObject json() const;
};

/// Runs any program, with no display.
Outcome run(const QString& program, const QStringList& arguments, const QByteArray& input = {});
/// Runs the built program.
Outcome runProgram(const QStringList& arguments, const QByteArray& input = {});

/// Whether there is a POSIX shell, with its limits, pipes and devices.
bool hasShell();

QByteArray readFile(const QString& path);
void writeFile(const QString& path, const QByteArray& contents);

} // namespace trapeze::test
