#include <QApplication>
#include <iostream>

#include "app/cli/console.h"
#include "app/window/command_line.h"
#include "app/window/interrupt_watcher.h"
#include "engine/core/version.h"
#include "ui/model/core/translations.h"
#include "ui/model/storage/file_kind.h"
#include "ui/window/main_window.h"

namespace {

using namespace refrain;
using namespace refrain::ui;

struct Program {
    Q_DECLARE_TR_FUNCTIONS(main)
};

/// On the terminal, options are flags.
void tell(const QString& sentence) { std::cerr << "refrain: " << withFlags(sentence.toStdString()) << '\n'; }

/// A figure is drawn the same with any display or none. For the window, Qt would abort with advice about its
/// plug-ins.
void choosePlatform(const CommandLine& line) {
    if (line.writesOnly()) {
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
            Program::tr(
                "There is no display for the window; --figure, --report and refrain-cli work without one.")
                .toStdString());
    }
#endif
}

/// What must be known before there is an application with a display.
std::optional<CommandLine> prepare(int count, char** arguments) {
    const QCoreApplication application(count, arguments);
    installTranslations();
    std::optional<CommandLine> line = parseCommandLine(QCoreApplication::arguments());
    if (line) {
        choosePlatform(*line);
    }
    return line;
}

/// Lets all work end, and tells its notices. Gives the exit status if the program cannot go on.
std::optional<int> finishWork(const CommandLine& line, Workspace& workspace, const bool& interrupted) {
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
                           !(line.annotations.empty() && notice.topic.startsWith("annotation"));
        tell(fatal ? notice.message : Program::tr("warning: %1").arg(notice.message));
        failed = failed || fatal;
    }
    workspace.notices.clear();
    return failed ? std::optional(cli::kFailed) : std::nullopt;
}

int writeFilesOnly(const CommandLine& line) {
    Paths inputs = line.annotations;
    inputs.push_back(line.input.value_or(Input{}).file);
    for (const auto& target : {line.figure, line.report}) {
        if (target) {
            requireWritable(*target, line.overwrite, inputs);
        }
    }

    applyTheme(Theme::light());
    Workspace workspace(Sound::Off);
    bool interrupted = false;
    const InterruptWatcher watch([&interrupted] { interrupted = true; });
    line.openWith(workspace.opener);
    if (const auto status = finishWork(line, workspace, interrupted)) {
        return *status;
    }
    // Only now, since a project brings its own.
    if (line.matrix) {
        workspace.heatmaps.choose(static_cast<int>(*line.matrix));
        if (const QString why = workspace.heatmaps.whyNoMatrix(); !why.isEmpty()) {
            throw Error(Program::tr("That view of the matrix cannot be drawn for \"%1\". %2")
                            .arg(pathText(workspace.document.input().file), why)
                            .toStdString());
        }
    }
    workspace.viewport.set(&ViewOptions::showNovelty,
                           line.novelty || workspace.viewport.options().showNovelty);
    if (const auto status = finishWork(line, workspace, interrupted)) {
        return *status;
    }
    Views views = workspace.makeViews();
    if (line.figure) {
        writeFigure(views, line.figureOptionsFor(views.timeline.rowNames()), workspace.document.input().file,
                    *line.figure);
    }
    if (line.report) {
        workspace.exporter.writeReport(reportContentOf(views, workspace.lanes, workspace.scores),
                                       *line.report);
    }
    return finishWork(line, workspace, interrupted).value_or(0);
}

void openInWindow(const CommandLine& line, Workspace& workspace, MainWindow& window) {
    workspace.document.setRequest(line.request);
    const auto needsQuestions = [](const Input& input) {
        return !input.rate && (needsRate(input.file) || fileKindOf(input.file) == FileKind::Folder);
    };
    if (line.input && needsQuestions(*line.input)) {
        std::vector paths = line.annotations;
        paths.insert(paths.begin(), line.input->file);
        window.open(paths);
    } else if (line.input || line.demo) {
        line.openWith(workspace.opener);
    }
}

/// Nobody may be there to answer a question, so unsaved work is left for the next start to offer.
void endUnasked(Workspace& workspace, const Recovery& recovery) {
    if (!workspace.project.modified()) {
        QCoreApplication::exit(cli::kInterrupted);
        return;
    }
    try {
        recovery.leaveCopy();
        tell(Program::tr("Interrupted. The unsaved work is kept, and the next start offers it."));
        QCoreApplication::exit(cli::kInterrupted);
    } catch (const Error& error) {
        const QString why =
            Program::tr("The window stays open, as its unsaved work could not be kept. %1").arg(error.what());
        tell(why);
        workspace.notices.fail("interruption", why);
    }
}

int showWindow(const CommandLine& line) {
    applyChosenTheme();
    Workspace workspace;
    MainWindow window(workspace);
    QApplication::setWindowIcon(window.windowIcon());
    const InterruptWatcher watch([&] { endUnasked(workspace, window.recovery()); });
    window.show();
    QTimer::singleShot(0, &window, [&] {
        if (!offerRecovery(&window, window.recovery())) {
            openInWindow(line, workspace, window);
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
        const std::optional<CommandLine> line = prepare(count, arguments);
        if (!line) {
            return 0;
        }
        QApplication application(count, arguments);
        installTranslations();
        return line->writesOnly() ? writeFilesOnly(*line) : showWindow(*line);
    } catch (const std::bad_alloc&) {
        std::cerr << "refrain: There is not enough memory.\n";
        return cli::kFailed;
    } catch (const std::exception& error) {
        tell(error.what());
        return dynamic_cast<const UsageError*>(&error) != nullptr ? cli::kWrongCall : cli::kFailed;
    }
}
