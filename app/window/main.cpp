#include <QApplication>
#include <iostream>

#include "app/cli/console.h"
#include "app/window/command_line.h"
#include "app/window/interrupt_watcher.h"
#include "engine/core/version.h"
#include "ui/model/core/strings.h"
#include "ui/model/core/translations.h"
#include "ui/model/storage/file_kind.h"
#include "ui/model/storage/recovery.h"
#include "ui/model/workspace.h"
#include "ui/views/appearance.h"
#include "ui/window/actions.h"
#include "ui/window/main_window.h"

namespace {

using namespace refrain;
using namespace refrain::ui;

struct Program {
    Q_DECLARE_TR_FUNCTIONS(main)
};

void tell(const QString& sentence) { std::cerr << "refrain: " << withFlags(sentence.toStdString()) << '\n'; }

/// A figure is drawn the same with any display or none. For the window, Qt would abort with advice about its
/// plug-ins.
void choosePlatform(const CommandLine& call) {
    if (call.figure) {
        qputenv("QT_QPA_PLATFORM", "offscreen");
        qunsetenv("QT_QPA_PLATFORMTHEME");
        // Outside a desktop session Qt remarks on a folder of the session's, which a figure does not need.
        qInstallMessageHandler(
            [](QtMsgType /*type*/, const QMessageLogContext& /*context*/, const QString& text) {
                if (!text.contains("XDG_RUNTIME_DIR")) {
                    std::cerr << text.toStdString() << '\n';
                }
            });
        return;
    }
#if defined(Q_OS_UNIX) && !defined(Q_OS_MACOS)
    if (std::ranges::all_of(std::array{"DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM"},
                            qEnvironmentVariableIsEmpty)) {
        throw Error(
            Program::tr("There is no display for the window; --figure and refrain-cli work without one.")
                .toStdString());
    }
#endif
}

/// What must be known before there is an application with a display.
std::optional<CommandLine> prepare(int count, char** arguments) {
    const QCoreApplication application(count, arguments);
    installTranslations();
    std::optional<CommandLine> call = parseCommandLine(QCoreApplication::arguments());
    if (call) {
        choosePlatform(*call);
    }
    return call;
}

int writeFigureOnly(const CommandLine& call) {
    std::vector<std::filesystem::path> inputs = call.annotations;
    inputs.push_back(call.input.value_or(Input{}).file);
    requireWritable(*call.figure, call.overwrite, inputs);

    applyTheme(Theme::light());
    Workspace workspace(Sound::Off);
    bool interrupted = false;
    const InterruptWatcher watch([&interrupted] { interrupted = true; });
    call.openIn(workspace);
    while (!workspace.jobs.settled() && !interrupted) {
        QCoreApplication::processEvents(QEventLoop::WaitForMoreEvents);
    }
    if (interrupted) {
        tell(Program::tr("Interrupted."));
        return cli::kInterrupted;
    }
    bool failed = false;
    for (const Notice& notice : workspace.notices.all()) {
        // An annotation that merely lies beside the input was not asked for.
        const bool fatal = notice.kind == Notice::Kind::Failure &&
                           !(call.annotations.empty() && notice.topic.startsWith("annotation"));
        tell(fatal ? notice.text : Program::tr("warning: %1").arg(notice.text));
        failed = failed || fatal;
    }
    if (failed) {
        return cli::kFailed;
    }
    writeFigure(workspace, call.figureOptions, *call.figure);
    return 0;
}

void openInWindow(const CommandLine& call, MainWindow& window) {
    window.workspace().document.setRequest(call.request);
    const auto needsQuestions = [](const Input& input) {
        const FileKind kind = fileKindOf(input.file);
        return !input.matrixRate && (kind == FileKind::Matrix || kind == FileKind::Folder);
    };
    if (call.input && needsQuestions(*call.input)) {
        std::vector paths = call.annotations;
        paths.insert(paths.begin(), call.input->file);
        window.openPaths(paths);
    } else if (call.input || call.demo) {
        call.openIn(window.workspace());
    }
}

/// Nobody may be there to answer a question, so unsaved work is left for the next start to offer.
void endUnasked(MainWindow& window) {
    if (!window.workspace().project.modified()) {
        QCoreApplication::exit(cli::kInterrupted);
        return;
    }
    try {
        window.findChild<Recovery*>()->leaveCopy();
        tell(Program::tr("Interrupted. The unsaved work is kept, and the next start offers it."));
        QCoreApplication::exit(cli::kInterrupted);
    } catch (const Error& error) {
        const QString why = Program::tr("The window stays open, as its unsaved work could not be kept. %1")
                                .arg(QString::fromUtf8(error.what()));
        tell(why);
        window.workspace().notices.fail("interruption", why);
    }
}

int showWindow(const CommandLine& call) {
    applyChosenTheme();
    Workspace workspace;
    MainWindow window(workspace);
    QApplication::setWindowIcon(window.windowIcon());
    const InterruptWatcher watch([&window] { endUnasked(window); });
    window.show();
    QTimer::singleShot(0, &window, [&] {
        if (!offerRecovery(window)) {
            openInWindow(call, window);
        }
    });
    return QApplication::exec();
}

}  // namespace

int main(int count, char** arguments) {
    cli::prepareConsole();
    QCoreApplication::setOrganizationName("refrain");
    QCoreApplication::setApplicationName("refrain");
    QCoreApplication::setApplicationVersion(toQString(version()));
    QGuiApplication::setDesktopFileName("refrain");
    try {
        const std::optional<CommandLine> call = prepare(count, arguments);
        if (!call) {
            return 0;
        }
        QApplication application(count, arguments);
        installTranslations();
        return call->figure ? writeFigureOnly(*call) : showWindow(*call);
    } catch (const std::bad_alloc&) {
        std::cerr << "refrain: There is not enough memory.\n";
        return cli::kFailed;
    } catch (const std::exception& error) {
        tell(QString::fromUtf8(error.what()));
        return dynamic_cast<const UsageError*>(&error) != nullptr ? cli::kWrongCall : cli::kFailed;
    }
}
