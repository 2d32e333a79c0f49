#pragma once

#include "core/analysis/study.h"

#include <QTest>

#include <random>

Q_DECLARE_METATYPE(trapeze::Scene)

/// Fails with both numbers, and with NaN too.
#define VERIFY_AT_MOST(actual, bound)                                                                        \
    do {                                                                                                     \
        const double measured = (actual);                                                                    \
        const double allowed = (bound);                                                                      \
        QVERIFY2(measured <= allowed,                                                                        \
                 qPrintable(QString(#actual " = %1, above %2").arg(measured).arg(allowed)));                 \
    } while (false)

#define VERIFY_CONTAINS(text, part)                                                                          \
    QVERIFY2(trapeze::test::asQString(text).contains(part), qPrintable(trapeze::test::asQString(text)))

namespace trapeze::test {

inline QString asQString(const QString& text) {
    return text;
}

inline QString asQString(const std::string& text) {
    return QString::fromStdString(text);
}

/// Empty arguments keep their defaults.
Scene builtIn(const std::string& integral, const std::string& contour = "", const std::string& nu = "",
              const std::string& z = "", const std::string& c = "");
/// `contour` is a formula or a path.
Scene typed(const std::string& integrand, const std::string& contour = "u", const std::string& range = "");

Sum sumOf(const Scene& scene, double invH);
Wide fromDecimals(const QString& re, const QString& im = "0");
double relativeError(const Wide& value, const Wide& expected);
double relativeError(const Wide& value, Complex expected);

/// The rows of a file in tests/data, by column name.
QList<QMap<QString, QString>> readTable(const QString& name);
QString sourcePath(const QString& relative);

/// Seeded numbers that are the same with every standard library.
class Random {
public:
    explicit Random(unsigned seed) : engine_(seed) {}

    double uniform(double low, double high) {
        return low + (high - low) * static_cast<double>(engine_() >> 11U) * 0x1p-53;
    }
    double logUniform(double low, double high) { return std::exp(uniform(std::log(low), std::log(high))); }
    std::size_t below(std::size_t count) { return engine_() % count; }

private:
    std::mt19937_64 engine_;
};

} // namespace trapeze::test
