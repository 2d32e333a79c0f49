#pragma once

#include <QString>

#include <functional>
#include <vector>

namespace trapeze::test {

/// Prints one row of the table.
void printRow(const QString& what, const QString& target, const QString& measured, bool met);

/// The seconds that each job takes. The jobs take turns, and the least time of each counts, so that a busy
/// machine does not tilt the ratios.
std::vector<double> secondsFor(const std::vector<std::function<void()>>& jobs);

/// With two or three significant digits and a unit that suits: "154 ns".
QString timeText(double seconds);

/// A line of /proc/PROCESS/status, such as VmRSS, in megabytes.
double megabytesOf(qint64 process, const QString& field);

void benchmarkValues();
void benchmarkLandscape();
void benchmarkDrags();
void benchmarkWindow();
void benchmarkMemory();
void benchmarkProgram();
void benchmarkIntegrals();

} // namespace trapeze::test
