#include "app/python/supervision.h"

#include <future>
#include <mutex>
#include <thread>
#include <utility>

namespace py = pybind11;

namespace refrain::python {
namespace {

constexpr std::chrono::milliseconds kPatience{50};

/// What the work has said since the caller last looked.
struct News {
    std::optional<std::pair<std::string_view, double>> progress;  ///< The engine's stages are literals.
    std::vector<std::string> warnings;
};

/// At the interpreter's end, taking the lock back ends a daemon thread by unwinding. That must not begin in a
/// destructor, as it would with gil_scoped_release.
bool waitUnlocked(const std::future<void>& result) {
    PyThreadState* state = PyEval_SaveThread();
    const bool ready = result.wait_for(kPatience) == std::future_status::ready;
    PyEval_RestoreThread(state);
    return ready;
}

}  // namespace

void supervise(const py::object& listener, const std::function<void(const Options&)>& work) {
    std::mutex mutex;
    News news;
    std::packaged_task<void(const std::stop_token&)> job([&](const std::stop_token& stop) {
        work({.stop = stop,
              .progress =
                  [&](std::string_view stage, double fraction) {
                      const std::scoped_lock lock(mutex);
                      news.progress.emplace(stage, fraction);
                  },
              .warning =
                  [&](const std::string& sentence) {
                      const std::scoped_lock lock(mutex);
                      news.warnings.push_back(sentence);
                  }});
    });
    std::future<void> result = job.get_future();
    const std::jthread worker(std::move(job));
    for (bool ready = false; !ready;) {
        ready = waitUnlocked(result);
        if (PyErr_CheckSignals() != 0) {
            throw py::error_already_set();
        }
        std::unique_lock lock(mutex);
        const News latest = std::exchange(news, {});
        lock.unlock();
        if (latest.progress) {
            listener.attr("progress")(latest.progress->first, latest.progress->second);
        }
        for (const std::string& sentence : latest.warnings) {
            listener.attr("warning")(lenientText(sentence));
        }
    }
    result.get();
}

py::str lenientText(std::string_view text) {
    return py::bytes(text.data(), text.size()).attr("decode")("utf-8", "backslashreplace");
}

}  // namespace refrain::python
