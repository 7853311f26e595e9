// window_benchmark [INPUT...]: how quickly the real window answers. It needs a display, such as xvfb-run's.
// Without arguments it measures the demo, and an hour of generated chroma.

#include <QApplication>
#include <ctime>
#include <map>
#include <random>
#include <set>

#include <fmt/format.h>

#include "engine/demo/demo.h"
#include "engine/stages/stage_parameters.h"
#include "tests/support/sound_server.h"
#include "tests/ui/driver.h"
#include "ui/views/appearance.h"

using namespace refrain;
using namespace refrain::test;
using namespace std::chrono_literals;

namespace {

using Clock = std::chrono::steady_clock;
using Milliseconds = std::chrono::duration<double, std::milli>;

void report(std::string_view what, std::vector<Milliseconds> times) {
    if (!times.empty()) {
        std::ranges::sort(times);
        fmt::print("  {:<38} median {:7.1f}   95 % {:7.1f}   most {:7.1f} ms   ({} times)\n", what,
                   times[times.size() / 2].count(), times[times.size() * 95 / 100].count(),
                   times.back().count(), times.size());
    }
}

Milliseconds processorTime() { return Seconds(static_cast<double>(std::clock()) / CLOCKS_PER_SEC); }

void require(bool holds, const Driver& user) {
    if (!holds) {
        throw Error("The window did not get there. " + noticesOf(user.workspace).toStdString());
    }
}

/// Notes how long the window's thread goes without taking an event.
class StallWatch {
public:
    StallWatch() {
        QObject::connect(&timer_, &QTimer::timeout, [this] {
            const Clock::time_point before = std::exchange(last_, Clock::now());
            longest_ = std::max<Milliseconds>(longest_, last_ - before);
        });
        timer_.start(1);
    }
    [[nodiscard]] Milliseconds longest() const { return longest_; }

private:
    QTimer timer_;
    Clock::time_point last_ = Clock::now();
    Milliseconds longest_{};
};

void measureOpening(Driver& user, const std::filesystem::path& file) {
    const ui::Document& document = user.workspace.document;
    const StallWatch stalls;
    const Clock::time_point start = Clock::now();
    const auto reach = [&](std::string_view what, const std::function<bool()>& condition) {
        require(eventually([&] { return condition() || user.workspace.jobs.settled(); }) && condition(),
                user);
        fmt::print("  {:<38} {:.2f} s\n", what, Seconds(Clock::now() - start).count());
    };
    user.window.open({file});
    const auto isDrawn = [](const ScapePlot& plot) { return plot.resolutionAt({0, plot.frames() - 1}) > 0; };
    const auto hasSound = [&] { return document.recording() || !document.holds(InputKind::Recording); };
    std::map<std::string_view, std::function<bool()>> goals = {
        {"first scape plot after", [&] { return std::ranges::any_of(document.scapes(), isDrawn); }},
        {"first playable thumbnail after", [&] { return !document.thumbnails().empty() && hasSound(); }},
        {"whole analysis after", [&] { return document.analysis() && !document.analyzing(); }}};
    while (!goals.empty()) {
        const auto isMet = [](const auto& goal) { return goal.second(); };
        require(
            eventually([&] { return std::ranges::any_of(goals, isMet) || user.workspace.jobs.settled(); }),
            user);
        const auto met = std::ranges::find_if(goals, isMet);
        require(met != goals.end(), user);
        reach(met->first, met->second);
        goals.erase(met);
    }
    reach("sharp after", [&] { return user.workspace.jobs.settled(); });
    fmt::print("  {:<38} {:.0f} ms, with {} plots\n", "longest wait of the window meanwhile",
               stalls.longest().count(), document.scapes().size());
}

/// From a move of the pointer until the display server has the exact family in all three views.
void measureHovering(Driver& user, std::string_view what, Seconds longest) {
    const ui::Selection& selection = user.workspace.selection;
    const std::vector<ScapePlot> plots = user.workspace.document.scapes();
    std::set<const ui::PlotView*> drawn;
    const QObject scope;
    for (const ui::PlotView* view :
         std::array<ui::PlotView*, 3>{&user.scape(), &user.matrix(), &user.timeline()}) {
        QObject::connect(view, &ui::PlotView::redrawn, &scope, [&, view] {
            if (selection.preview() && selection.preview()->span == selection.hovered()) {
                drawn.insert(view);
            }
        });
    }
    std::mt19937 random(1);
    std::uniform_real_distribution share(0.05, 0.95);
    std::vector<Milliseconds> times;
    std::vector<Milliseconds> work;
    for (int move = 0; move < 200; ++move) {
        const TimeSpan extent = plots[move % plots.size()].similarity()->axis.extent;
        const Seconds length = std::min(longest, extent.length()) * share(random);
        const Seconds first = extent.start + (extent.length() - length) * share(random);
        const std::optional<TimeSpan> before = selection.hovered();
        drawn.clear();
        const Milliseconds processor = processorTime();
        const Clock::time_point start = Clock::now();
        user.hover(user.scape(), user.scape().pointOf({first, first + length}));
        if (selection.hovered() && selection.hovered() != before) {
            require(eventually([&] { return drawn.size() == 3; }), user);
            QApplication::sendPostedEvents(nullptr, QEvent::UpdateRequest);
            QGuiApplication::sync();
            times.emplace_back(Clock::now() - start);
            work.push_back(processorTime() - processor);
        }
    }
    report(what, times);
    report("  of processor time", work);
    user.workspace.gestures.leave();
}

/// From Cancel until every thread has left the analysis, at moments spread over it, while the recording
/// plays.
void measureCancelling(Driver& user) {
    ui::Workspace& workspace = user.workspace;
    workspace.playback.playFrom(0s);
    std::vector<Milliseconds> times;
    std::vector<Milliseconds> work;
    Milliseconds wait = 10ms;
    for (int round = 0; round < 16; ++round, wait *= 1.5) {
        workspace.document.setParameter(parameter::kSmoothing, 23 + 2 * round);
        const Clock::time_point begun = Clock::now();
        require(eventually([&] { return Clock::now() - begun > wait || !workspace.jobs.busy(); }), user);
        if (workspace.jobs.busy()) {
            const Milliseconds processor = processorTime();
            const Clock::time_point start = Clock::now();
            user.trigger("cancel");
            require(eventually([&] { return !workspace.jobs.busy(); }), user);
            times.emplace_back(Clock::now() - start);
            work.push_back(processorTime() - processor);
        }
    }
    report("cancel", times);
    report("  of processor time", work);
    if (workspace.playback.playing()) {
        fmt::print("  {:<38} {}\n", "gaps in playback meanwhile", workspace.playback.player()->underruns());
    }
}

std::vector<std::filesystem::path> usualInputs(const Scratch& scratch) {
    std::mt19937 random(1);
    std::string form(static_cast<std::size_t>(1h / kPartLength), 'A');
    std::ranges::generate(form, [&random] { return static_cast<char>('A' + random() % 26); });
    return {writeDemo(scratch.path("demo.flac"), {}).audio, scratch.write("hour.csv", chromaTableOf(form))};
}

}  // namespace

int main(int count, char** arguments) {
    const QApplication application(count, arguments);
    try {
        isolateUserFolders();
        ui::applyTheme(ui::Theme::dark());
        const Scratch scratch;
        const NullSink sink;
        const std::vector<std::filesystem::path> given(arguments + 1, arguments + count);
        for (const std::filesystem::path& file : given.empty() ? usualInputs(scratch) : given) {
            fmt::print("{}\n", file.filename().string());
            Driver user(ui::Sound::On);
            measureOpening(user, file);
            require(user.settle(), user);
            measureHovering(user, "hover to repaint, up to 2 minutes", 2min);
            measureHovering(user, "hover to repaint, any length", kLongestInput);
            measureCancelling(user);
            user.trigger("close");
            require(user.settle(), user);
            fmt::print("{}, from the cache\n", file.filename().string());
            measureOpening(user, file);
        }
    } catch (const std::exception& error) {
        fmt::print(stderr, "{}\n", error.what());
        return 1;
    }
    return 0;
}
