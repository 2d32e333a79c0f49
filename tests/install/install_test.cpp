#include "tests/support/checks.h"
#include "tests/support/program.h"

#include <QRegularExpression>
#include <QTemporaryDir>

using namespace trapeze::test;

class InstallTest : public QObject {
    Q_OBJECT

private slots:
    void initTestCase() {
        const Outcome installed =
            run(TRAPEZE_CMAKE, {"--install", TRAPEZE_BUILD, "--prefix", prefix_.path()});
        QVERIFY2(installed.status == 0, qPrintable(installed.err));
    }

    void theProgramNeedsNothingBesideIt() {
        VERIFY_CONTAINS(run(prefix_.filePath("bin/trapeze"), {"list"}).out, "the-kink");
        VERIFY_CONTAINS(QString(readFile(prefix_.filePath("share/applications/trapeze.desktop"))),
                        "Icon=trapeze");
        QVERIFY(QFile::exists(prefix_.filePath("share/icons/hicolor/scalable/apps/trapeze.svg")));
    }

    void theManualPageHasEveryFlag() {
        const QString page = readFile(prefix_.filePath("share/man/man1/trapeze.1")).replace("\\-", "-");
        for (const char* command : {"--help", "report", "render", "improve", "eval"}) {
            const QString help = runProgram({command, "--help"}).out;
            for (const QRegularExpressionMatch& flag : QRegularExpression("--[a-z-]+").globalMatch(help))
                QVERIFY2(page.contains(flag.captured()), qPrintable(flag.captured()));
        }
    }

    void anOutsideProjectComputesKWithoutQt() {
        const QString build = prefix_.filePath("outside");
        for (const QStringList& arguments :
             {QStringList{"-S", sourcePath("tests/install/outside"), "-B", build, "-G", TRAPEZE_GENERATOR,
                          "-DCMAKE_PREFIX_PATH=" + prefix_.path()},
              QStringList{"--build", build}}) {
            const Outcome outcome = run(TRAPEZE_CMAKE, arguments);
            QVERIFY2(outcome.status == 0, qPrintable(outcome.out + outcome.err));
        }
        // From hard-points.csv.
        VERIFY_AT_MOST(
            relativeError(fromDecimals(run(build + "/outside", {}).out.trimmed()), 2.964787215150615275e-35),
            1e-14);
        const QString libraries = run("ldd", {build + "/outside"}).out;
        VERIFY_CONTAINS(libraries, "libtrapeze.so.1");
        QVERIFY2(!libraries.contains("Qt") && !libraries.contains("flint"), qPrintable(libraries));
    }

private:
    QTemporaryDir prefix_;
};

QTEST_GUILESS_MAIN(InstallTest)
#include "install_test.moc"
