#include "tests/ui/model_fixtures.h"

#include <QDeadlineTimer>
#include <QEventLoop>
#include <QSettings>
#include <random>

#include <fmt/format.h>

#include "ui/model/core/messages.h"

namespace refrain::test {

std::string chromaTableOf(std::string_view form) {
    constexpr int kRowsAChord = 10;
    std::string table;
    int row = 0;
    for (const char letter : form) {
        std::mt19937 chords(letter);
        for (int chord = 0; chord < kPartLength.count(); ++chord) {
            std::array<int, 12> notes{};
            for (int note = 0; note < 3; ++note) {
                notes[chords() % notes.size()] = 1;
            }
            std::string values;
            for (const int note : notes) {
                values += fmt::format(",{}", note);
            }
            for (int step = 0; step < kRowsAChord; ++step) {
                table += fmt::format("{:.1f}{}\n", row++ / kChromaRate, values);
            }
        }
    }
    return table;
}

std::string labOf(std::string_view form) {
    std::string lab;
    for (int index = 0; index < std::ssize(form); ++index) {
        lab +=
            fmt::format("{}\t{}\t{}\n", partAt(index).start.count(), partAt(index).end.count(), form[index]);
    }
    return lab;
}

TimeSpan partAt(int index) { return {kPartLength * index, kPartLength * (index + 1)}; }

bool eventually(const std::function<bool()>& condition) {
#ifdef __SANITIZE_THREAD__
    const QDeadlineTimer deadline(std::chrono::minutes(12));  // The engine is fifty times slower.
#else
    const QDeadlineTimer deadline(std::chrono::minutes(2));
#endif
    QTimer pulse;
    pulse.start(10);
    while (!condition()) {
        if (deadline.hasExpired()) {
            return false;
        }
        QCoreApplication::processEvents(QEventLoop::WaitForMoreEvents);
        QCoreApplication::sendPostedEvents(nullptr, QEvent::DeferredDelete);
    }
    return true;
}

bool settle(const ui::Workspace& workspace) {
    do {
        if (!eventually([&workspace] { return workspace.jobs.settled(); })) {
            return false;
        }
        // Views redraw, and what was queued may start more work.
        QCoreApplication::processEvents();
        QCoreApplication::processEvents();
    } while (!workspace.jobs.settled());
    return true;
}

QMetaObject::Connection cancelAtFirstPlot(ui::Workspace& workspace) {
    const ui::Document& document = workspace.document;
    return QObject::connect(&document, &ui::Document::scapeChanged, &document, [&] {
        if (document.scape() && document.scape()->resolutionAt({0, 39}) > 0) {
            workspace.jobs.cancel();
        }
    });
}

QString noticesOf(const ui::Workspace& workspace) {
    QStringList texts;
    for (const ui::Notice& notice : workspace.notices.shown()) {
        texts << ui::messageText(notice.message);
    }
    return texts.join('\n');
}

bool near(std::optional<TimeSpan> span, TimeSpan expected, Seconds tolerance) {
    const bool close = span && std::chrono::abs(span->start - expected.start) <= tolerance &&
                       std::chrono::abs(span->end - expected.end) <= tolerance;
    if (span && !close) {
        qInfo("%g to %g s", span->start.count(), span->end.count());
    }
    return close;
}

Outcome runWithoutDisplay(std::vector<std::string> arguments) {
    arguments.insert(arguments.begin(), {"-u", "DISPLAY", "-u", "WAYLAND_DISPLAY", builtProgram("refrain")});
    return run("env", arguments);
}

void isolateUserFolders() {
    static const Scratch home;
    for (const char* name : {"XDG_CONFIG_HOME", "XDG_CACHE_HOME", "XDG_DATA_HOME", "XDG_STATE_HOME"}) {
        qputenv(name, home.path(name).c_str());
    }
    QCoreApplication::setOrganizationName("refrain-tests");
    QSettings::setDefaultFormat(QSettings::IniFormat);
    QSettings::setPath(QSettings::IniFormat, QSettings::UserScope, home.path("settings").c_str());
}

}  // namespace refrain::test
