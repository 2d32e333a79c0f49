#include "core/diagnosis/diagnosis.h"
#include "core/plane/residues.h"
#include "core/precise/wording.h"
#include "core/report/residue_prose.h"
#include "tests/support/checks.h"
#include "tests/support/random.h"

#include <QTest>

using namespace trapeze;
using namespace trapeze::test;

namespace {

using Code = Finding::Code;

Finding findingIn(const Scene& scene, Code detail) {
    const Diagnosis diagnosis = diagnose(study(scene));
    const auto found = std::ranges::find(diagnosis.findings, detail, &Finding::detailCode);
    return found == diagnosis.findings.end() || diagnosis.confirmed ? Finding() : *found;
}

} // namespace

class FindingsTest : public QObject {
    Q_OBJECT

private slots:
    void placesTheMassThatTheMeshMissed() {
        const Finding finding =
            findingIn(summedAlong(between("1/(1 + t^2) + exp(-(t - 100)^2)", "-inf", "inf"), "sinh(sinh u)"),
                      Code::MissedMass);
        VERIFY_AT_MOST(std::abs(finding.t.value() - 100.0), 0.5);
        VERIFY_CONTAINS(finding.detail, "area is about 1.8");
        QVERIFY(finding.remedy);
    }

    void namesTheSubtractionThatLosesDigits() {
        Scene scene = summedAlong(between("(t - sin t)/t^3", "0", "1"), "1/(1 + exp(-pi sinh u))");
        const Finding finding = findingIn(scene, Code::LostDigits);
        QCOMPARE(finding.headline, "Digits are lost in t - sin(t).");
        scene.method = finding.remedy.value().method;
        VERIFY_AT_MOST(study(scene).current.error, 1e-15);
    }

    void placesJumpsAndSingularitiesInsideTheRange() {
        for (const char* integrand :
             {"(1 + sign(t - 0.3))/2", "log((t - 0.3)^2)", "log(t^2 - 0.6t + 0.09)", "|t - 0.3|^(-1/2)"}) {
            const Finding finding = findingIn(between(integrand, "0", "1"), Code::InteriorSingularity);
            QVERIFY2(finding.problem && finding.code == Code::Kink &&
                         std::abs(finding.t.value() - 0.3) < 1e-7,
                     integrand);
        }
    }

    void aJumpNearAnEndIsSummed() {
        VERIFY_AT_MOST(relativeError(sumOf(between("(1 + sign(t - 0.3))/2", "0", "1"), 1001).value, 0.7),
                       1e-3);
    }

    void saysDivergentOnlyWithEvidence() {
        for (const auto& [scene, evidence] : {std::pair(between("1/(t log t)", "2", "inf"), "|log t|⁻¹ / t"),
                                              {between("tan t", "0", "pi"), "d⁻¹"},
                                              {between("t", "0", "inf"), "go like t,"}}) {
            const Finding finding = diagnose(study(scene)).findings.at(0);
            QCOMPARE(finding.code, Code::Divergent);
            VERIFY_CONTAINS(finding.detail, evidence);
        }
        for (const char* integrand :
             {"1/((t - 1e6)^2 + 1)", "cos(t^2)", "1/(t^2 + 1e20)", "1/((t - 1)^2 + 1e-28)"}) {
            const std::vector<Finding> findings = diagnose(study(between(integrand, "-inf", "inf"))).findings;
            QVERIFY2(!findings.empty() && std::ranges::count(findings, Code::Divergent, &Finding::code) == 0,
                     integrand);
        }
    }

    void theLawAgreesWithTheFindings() {
        for (const auto& [integrand, order] :
             {std::pair("step(t - 0.3)", 1.0), {"|t - 1/3|^(-1/2)", 0.5}, {"|t - 0.3|", 2}, {"sqrt t", 1.5}})
            VERIFY_AT_MOST(std::abs(diagnose(study(between(integrand, "0", "1"))).convergence.order - order),
                           0.3);
    }

    void aDraftIsNeverTicked() {
        QVERIFY(!diagnose(study(between("exp(-t^2)", "-inf", "inf"), {.draft = true})).confirmed);
    }

    void findsOrdersAndResidues() {
        for (const auto& [formula, words, residue] : {std::tuple("1/(t (t - 3))", "pole", -1.0 / 3),
                                                      {"exp(2t)/t^2", "double pole", 2},
                                                      {"cot(t)/t^2", "pole of order 3", -1.0 / 3},
                                                      {"exp(1/t)", "essential singularity", 1},
                                                      {"cos(t) + 1e-7/t", "pole", 1e-7}}) {
            const ResidueSum sum = study(typed(formula, "1; arc(0); 1"), {.draft = true}).residues.value();
            QCOMPARE(poleProse(sum.poles.at(0).singularity), words);
            VERIFY_AT_MOST(std::abs(sum.total.toComplex() - Complex(0, 2 * pi * residue)), 1e-13);
        }
    }

    void theValueJumpsByTheResiduesPassed() {
        const Scene line = between("exp(-t^2)/(t - i)", "-inf", "inf");
        QVERIFY(!study(summedAlong(line, "u + i/2")).residues);
        const Study passed = study(summedAlong(line, "u + 2i"));
        QCOMPARE(passed.residues.value().poles.at(0).winding, -1);
        QCOMPARE(residueTheorem(passed),
                 "t = i: pole, Res 2.72, winding −1\n2πi Σ winding × Res = −17.0795i\nthis sum − answer = "
                 "−17.0795i"); // 2πe
        QCOMPARE(study(typed("1/t", "exp(i u)", "0, 4 pi")).residues.value().poles.at(0).winding, 2);
        QVERIFY(!study(typed("log(t)/(t - 1/2)", "1; arc(0); 1")).residues);
    }

    void theCatalogueRaisesNoFalseAlarm() {
        Random random(14);
        for (const CatalogueEntry& entry : catalogue()) {
            for (int round = 0; round < 25; ++round) {
                // Beyond these, the paper's contours do cancel or crawl.
                const double z = entry.id == "zeta" ? random.uniform(2, 10)
                                                    : random.logUniform(0.1, entry.id == "gamma" ? 5 : 10);
                Scene scene =
                    builtIn(entry.id, entry.id == "zeta" ? "exp-sinh" : "",
                            entry.hasOrder ? formulaText(random.uniform(0, 2), 3) : "", formulaText(z, 3));
                scene.method.invH = "32";
                const Diagnosis diagnosis = diagnose(study(scene));
                QVERIFY2(diagnosis.confirmed, (entry.id + " at " + scene.problem.parameters.at("nu") + ", " +
                                               scene.problem.parameters.at("z"))
                                                  .c_str());
            }
        }
    }
};

QTEST_GUILESS_MAIN(FindingsTest)
#include "findings_test.moc"
