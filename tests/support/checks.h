#pragma once

#include "core/precise/arb_functions.h"
#include "core/study/study.h"
#include "tests/support/random.h"

#include <QTest>

Q_DECLARE_METATYPE(trapeze::Complex)
Q_DECLARE_METATYPE(trapeze::Scene)

/// Fails with both numbers, and with NaN too.
#define VERIFY_AT_MOST(actual, bound)                                                                        \
    do {                                                                                                     \
        const double measuredValue = (actual);                                                               \
        const double allowedValue = (bound);                                                                 \
        QVERIFY2(measuredValue <= allowedValue,                                                              \
                 qPrintable(QString(#actual " = %1, above %2").arg(measuredValue).arg(allowedValue)));       \
    } while (false)

#define VERIFY_CONTAINS(text, part)                                                                          \
    do {                                                                                                     \
        const QString wholeText = trapeze::test::asQString(text);                                            \
        QVERIFY2(wholeText.contains(part), qPrintable(wholeText));                                           \
    } while (false)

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
/// Posed by `contour`, which is a formula or a path.
Scene typed(const std::string& integrand, const std::string& contour = "u", const std::string& range = "");

Scene between(const std::string& integrand, const std::string& from, const std::string& to);
/// As if into the window at its first start. Throws InputError.
Scene pasted(const std::string& text);
/// The same problem, summed along this formula or path.
Scene summedAlong(Scene scene, const std::string& contour, const std::string& range = "");

Study study(const Scene& scene, const Effort& effort = {});
Integral integralOf(const Scene& scene);
/// Of a parameter that has a slider.
Complex valueOf(const Scene& scene, const std::string& parameter);
Sum sumOf(const Scene& scene, double invH);
/// Of a real function, to the last digit.
double arbValue(arb::Function function, double nu, double z);
Wide fromDecimals(const QString& re, const QString& im = "0");
double relativeError(const Wide& value, const Wide& expected);
double relativeError(const Wide& value, Complex expected);

/// The rows of a file in tests/data, by column name.
QList<QMap<QString, QString>> readTable(const QString& name);
QString sourcePath(const QString& relative);

} // namespace trapeze::test
