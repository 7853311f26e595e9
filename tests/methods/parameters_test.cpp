#include <QTest>

#include "engine/analysis/report.h"
#include "engine/stages/stage_parameters.h"
#include "tests/methods/known_forms.h"

using namespace refrain;
using namespace refrain::test;

namespace {

/// Both ends of its range, or all that it can be.
std::vector<ParameterValue> extremesOf(const Parameter& parameter) {
    if (std::holds_alternative<bool>(parameter.fallback)) {
        return {false, true};
    }
    if (!parameter.choices.empty()) {
        return {parameter.choices.begin(), parameter.choices.end()};
    }
    return {parameter.least, parameter.most};
}

/// A last frame that begins at the very end of the recording has no length.
bool liesIn(TimeSpan span, TimeSpan extent) {
    return extent.start <= span.start && span.start <= span.end && span.end <= extent.end;
}

}  // namespace

class ParametersTest : public QObject {
    Q_OBJECT

    Scratch scratch_;
    Pipeline pipeline_{{writeRecording(scratch_, "ABA.BA", 9)}};

private slots:
    void everyDefaultCanBeGiven() {
        for (const Parameter* parameter : allParameters()) {
            QCOMPARE(messageOf([&] { return parameter->parse(textOf(parameter->fallback)); }), "");
        }
    }

    void everyParameterSaysWhatItMeansAndWhichWayIsBetter() {
        for (const Parameter* parameter : allParameters()) {
            const QString advice = asQString(std::string(parameter->advice)).toLower();
            QStringList ways = std::holds_alternative<bool>(parameter->fallback)
                                   ? QStringList{"on "}
                                   : QStringList{"higher", "lower"};
            for (const std::string_view choice : parameter->choices) {
                ways << asQString(std::string(choice)) + ' ';
            }
            QVERIFY2(!parameter->help.empty() &&
                         std::ranges::any_of(ways, [&](const QString& way) { return advice.contains(way); }),
                     std::string(parameter->name).c_str());
        }
    }

    void everyMethodBearsTheExtremesOfItsParameters_data() {
        QTest::addColumn<QString>("name");
        for (const Method& method : methods()) {
            QTest::newRow(std::string(method.name).c_str()) << asQString(std::string(method.name));
        }
    }
    void everyMethodBearsTheExtremesOfItsParameters() {
        QFETCH(QString, name);
        const Method& method = methodNamed(name.toStdString());
        std::vector<const Parameter*> parameters = method.parameters;
        std::ranges::copy(stageParameters(), std::back_inserter(parameters));
        const Analysis usual = analyze(pipeline_, {.method = name.toStdString()}, {});
        for (const Parameter* parameter : parameters) {
            for (const ParameterValue& value : extremesOf(*parameter)) {
                const std::string call = std::string(parameter->name) + ' ' + textOf(value);
                const Analysis analysis =
                    analyze(pipeline_, {.method = name.toStdString(), .settings = {{*parameter, value}}}, {});
                if (!whyIgnored(*parameter, analysis.plan, InputKind::Recording).empty()) {
                    QVERIFY2(annotationOf(analysis).layers == annotationOf(usual).layers, call.c_str());
                }
                const auto inside = [&](const auto& passage) {
                    return liesIn(passage.span, analysis.axis.extent);
                };
                QVERIFY2(std::ranges::all_of(analysis.result.sections, inside), call.c_str());
                for (const Thumbnail& thumbnail : analysis.result.thumbnails) {
                    QVERIFY2(inside(thumbnail) && std::ranges::all_of(thumbnail.repetitions, inside),
                             call.c_str());
                }
            }
        }
    }
};

QTEST_GUILESS_MAIN(ParametersTest)
#include "parameters_test.moc"
