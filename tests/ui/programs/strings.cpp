// window_strings OUT.ts: gathers every string of the window for a translator, and keeps the translations that
// OUT.ts has. lupdate finds those in the sources. The engine knows nothing of Qt, so its labels are taken
// from its tables, and from what it reports and names on the demo.

#include "ui/model/core/strings.h"

#include <QLibraryInfo>
#include <iomanip>
#include <iostream>
#include <mutex>
#include <set>
#include <sstream>

#include "engine/analysis/report.h"
#include "engine/annotations/writing.h"
#include "engine/audio/clip.h"
#include "engine/audio/recording.h"
#include "engine/demo/demo.h"
#include "engine/evaluation/scores.h"
#include "engine/stages/presets.h"
#include "tests/support/fixtures.h"

using namespace refrain;
using namespace refrain::test;

namespace {

using Labels = std::set<std::string>;

void addDeclared(Labels& labels) {
    const auto add = [&labels](const auto& entries, auto... member) {
        for (const auto& entry : entries) {
            (labels.emplace(std::invoke(member, entry)), ...);
        }
    };
    add(allParameters(), &Parameter::label, &Parameter::group, &Parameter::unit, &Parameter::help,
        &Parameter::advice);
    for (const Parameter* parameter : allParameters()) {
        add(parameter->choices, std::identity());
    }
    add(methods(), &Method::summary);
    add(presets(), &Preset::summary);
    add(annotationWriters(), &AnnotationWriter::title);
    add(
        scoreNames(), std::identity(), [](std::string_view name) { return meaningOf(name).line; },
        [](std::string_view name) { return meaningOf(name).advice; });
}

void addNamed(Labels& labels, const Analysis& analysis) {
    for (const Picture& picture : analysis.result.pictures) {
        labels.insert({picture.title, picture.xLabel, picture.yLabel});
        for (const TimeCurve& curve : picture.curves) {
            labels.insert(curve.title);
        }
    }
    for (const Section& section : analysis.result.sections) {
        labels.insert(section.role);
    }
    for (const Layer& level : annotationOf(analysis).layers) {
        labels.insert(level.name);
    }
    for (const Thumbnail& thumbnail : analysis.result.thumbnails) {
        for (const auto& [name, value] : thumbnail.figures) {
            labels.insert(name);
        }
    }
}

void addFromTheDemo(Labels& labels, const Scratch& scratch) {
    std::mutex mutex;
    const Task task{{}, [&](std::string_view stage, double /*fraction*/) {
                        const std::scoped_lock lock(mutex);
                        labels.emplace(stage);
                    }};
    const DemoFiles demo = writeDemo(scratch.path("demo.wav"), task);
    const Clip clip{{Seconds(0), Seconds(1)}, scratch.path("clip.wav")};
    writeClips(demo.audio, {&clip, 1}, {}, task);
    const Recording recording(clip.file, task);
    Pipeline pipeline({demo.audio});
    for (const Method& method : methods()) {
        addNamed(labels, analyze(pipeline, {.method = std::string(method.name)}, task));
    }
}

/// The engine's labels as a source file for lupdate.
std::filesystem::path engineSource(const Scratch& scratch) {
    Labels labels{"Reading"};  // The stage of a table.
    addDeclared(labels);
    addFromTheDemo(labels, scratch);
    labels.erase("");
    std::ostringstream source;
    for (const std::string& label : labels) {
        source << "QT_TRANSLATE_NOOP(\"Engine\", " << std::quoted(label) << ");\n";
    }
    return scratch.write("engine.cpp", source.str());
}

}  // namespace

int main(int count, char** arguments) {
    const QCoreApplication application(count, arguments);
    if (count != 2) {
        std::cerr << "Usage: window_strings OUT.ts\n";
        return 2;
    }
    const Scratch scratch;
    const Outcome outcome = run(ui::toPath(QLibraryInfo::path(QLibraryInfo::BinariesPath)) / "lupdate",
                                {"-locations", "none", "-I", sourcePath(""), sourcePath("ui"),
                                 sourcePath("app/window"), engineSource(scratch), "-ts", arguments[1]});
    std::cout << outcome.out;
    std::cerr << (outcome.status < 0 ? "Qt's lupdate did not run; Debian has it in qt6-l10n-tools.\n"
                                     : outcome.err);
    return outcome.status == 0 ? 0 : 1;
}
