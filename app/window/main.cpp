#include <QApplication>
#include <QCommandLineParser>
#include <iostream>

#include "engine/core/version.h"
#include "ui/model/file_kind.h"
#include "ui/model/strings.h"
#include "ui/model/workspace.h"
#include "ui/views/appearance.h"
#include "ui/window/main_window.h"

namespace {

using namespace refrain;
using namespace refrain::ui;

constexpr int kFailed = 1;
constexpr int kWrongCall = 2;

QString tr(const char* text) { return QCoreApplication::translate("main", text); }

/// What the command line asks for.
struct Call {
    std::optional<std::filesystem::path> file;
    std::vector<std::filesystem::path> annotations;
    Request request;
    bool demo = false;
};

/// Empty once the help or the version is printed. It needs no display. Throws UsageError.
std::optional<Call> callOf(int count, char** arguments) {
    const QCoreApplication application(count, arguments);
    QCommandLineParser parser;
    parser.setApplicationDescription(tr("See and hear how a piece of music repeats."));
    parser.addPositionalArgument("INPUT", tr("A recording, a chroma table or a project."), "[INPUT]");
    parser.addOptions(
        {{{"h", "help"}, tr("Show this help.")},
         {"version", tr("Show the version.")},
         {"annotation", tr("Show this annotation as a lane. May be given more than once."), "FILE"},
         {"method", tr("Analyse with this method."), "M"},
         {"preset", tr("Analyse with this preset."), "P"},
         {"demo", tr("Open the demo piece.")}});
    if (!parser.parse(QCoreApplication::arguments())) {
        throw UsageError(parser.errorText().toStdString());
    }
    if (parser.isSet("help") || parser.isSet("version")) {
        std::cout << (parser.isSet("help") ? parser.helpText().toStdString()
                                           : "refrain " + std::string(version()) + '\n');
        return {};
    }
    const QStringList files = parser.positionalArguments();
    Call call{.request = {parser.value("method").toStdString(), parser.value("preset").toStdString()},
              .demo = parser.isSet("demo")};
    if (files.size() > (call.demo ? 0 : 1)) {
        throw UsageError(tr("Only one input can be opened.").toStdString());
    }
    if (!files.isEmpty()) {
        call.file = toPath(files.front());
    }
    std::ranges::transform(parser.values("annotation"), std::back_inserter(call.annotations), toPath);
    if (!call.file && !call.annotations.empty()) {
        throw UsageError(tr("--annotation needs an INPUT.").toStdString());
    }
    static_cast<void>(planOf(call.request, InputKind::Recording));
    return call;
}

/// Qt would abort with advice about its plug-ins.
void requireDisplay() {
#if defined(Q_OS_UNIX) && !defined(Q_OS_MACOS)
    if (std::ranges::all_of(std::array{"DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM"},
                            qEnvironmentVariableIsEmpty)) {
        throw Error(tr("There is no display for the window; refrain-cli works without one.").toStdString());
    }
#endif
}

int showWindow(const Call& call) {
    applyTheme(Theme::dark());
    Workspace workspace;
    MainWindow window(workspace);
    window.show();
    workspace.document.setRequest(call.request);
    if (call.demo) {
        workspace.openDemo(call.request);
    } else if (call.file && !call.annotations.empty() && fileKindOf(*call.file) == FileKind::Input) {
        workspace.open({*call.file}, call.request, call.annotations);
    } else if (call.file) {
        std::vector paths{*call.file};
        paths.insert(paths.end(), call.annotations.begin(), call.annotations.end());
        window.openPaths(paths);
    }
    return QApplication::exec();
}

}  // namespace

int main(int count, char** arguments) {
    QCoreApplication::setOrganizationName("refrain");
    QCoreApplication::setApplicationName("refrain");
    QCoreApplication::setApplicationVersion(toQString(version()));
    try {
        const std::optional<Call> call = callOf(count, arguments);
        if (!call) {
            return 0;
        }
        requireDisplay();
        const QApplication application(count, arguments);
        return showWindow(*call);
    } catch (const std::exception& error) {
        std::cerr << "refrain: " << error.what() << '\n';
        return dynamic_cast<const UsageError*>(&error) != nullptr ? kWrongCall : kFailed;
    }
}
