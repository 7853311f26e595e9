#include "tests/support/sound_server.h"

#include <algorithm>
#include <cmath>
#include <csignal>

#include "tests/support/child_signal.h"

namespace refrain::test {
namespace fs = std::filesystem;
namespace {

// In place of the system's whole configuration, so that no sound card can be opened.
constexpr std::string_view kAlsaDevices = R"(
pcm.default { type pulse  device recorded }
pcm.spare { type pulse  device spare }
)";

template <class Condition>
void waitUntil(QProcess& process, const Condition& condition) {
    constexpr int kStepMs = 10;
    constexpr int kMostSteps = 6000;
    for (int step = 0; !condition(); ++step) {
        if (process.waitForFinished(kStepMs) || process.state() == QProcess::NotRunning ||
            step == kMostSteps) {
            throw std::runtime_error(process.program().toStdString() +
                                     " did not start: " + process.readAllStandardError().toStdString());
        }
    }
}

}  // namespace

NoSound::NoSound() {
    setVariable("ALSA_CONFIG_PATH", scratch.write("no-devices.conf", "pcm.default { type none }\n"));
    setVariable("PULSE_SERVER", "unix:" + scratch.path("socket").string());
    setVariable("PULSE_COOKIE", scratch.path("cookie"));
    setVariable("JACK_DEFAULT_SERVER", scratch.path().parent_path().filename());
}

NoSound::~NoSound() {
    for (const auto& [name, value] : earlier_) {
        if (value) {
            qputenv(name.c_str(), *value);
        } else {
            qunsetenv(name.c_str());
        }
    }
}

void NoSound::setVariable(const char* name, const std::string& value) {
    earlier_.try_emplace(name, qEnvironmentVariableIsSet(name) ? std::optional(qgetenv(name)) : std::nullopt);
    qputenv(name, QByteArray::fromStdString(value));
}

NullSink::NullSink() {
    setVariable("ALSA_CONFIG_PATH", scratch.write("null-sinks.conf", kAlsaDevices));
    QProcessEnvironment environment = QProcessEnvironment::systemEnvironment();
    for (const char* name : {"HOME", "XDG_RUNTIME_DIR", "XDG_CONFIG_HOME"}) {
        environment.insert(name, asQString(scratch.path().string()));
    }
    environment.remove("DISPLAY");
    environment.insert("DBUS_SESSION_BUS_ADDRESS", asQString("unix:path=" + scratch.path("no-bus").string()));
    for (QProcess* process : {&server_, &recorder_}) {
        process->setProcessEnvironment(environment);
    }
    start();
}

NullSink::~NullSink() { kill(); }

void NullSink::start() {
    const fs::path socket = scratch.path("socket");
    const fs::path recording = scratch.path("recorded.raw");
    fs::remove(socket);
    fs::remove(recording);
    const QString sink =
        QString("module-null-sink format=float32le rate=%1 norewinds=1 sink_name=").arg(kSampleRate);
    // setpriv makes each program end with the test, even if that crashes.
    server_.start("setpriv",
                  {"--pdeathsig=KILL", "pulseaudio", "-n", "--daemonize=no", "--exit-idle-time=-1",
                   "--use-pid-file=no", "--disable-shm=yes", "--realtime=no", "--high-priority=no", "-L",
                   sink + "recorded", "-L", sink + "spare", "-L",
                   asQString("module-native-protocol-unix auth-anonymous=1 socket=" + socket.string())});
    waitUntil(server_, [&] { return fs::exists(socket); });
    recorder_.setStandardOutputFile(asQString(recording.string()));
    recorder_.start("setpriv",
                    {"--pdeathsig=KILL", "parec", "--device=recorded.monitor", "--format=float32le",
                     "--channels=2", "--latency-msec=30", QString("--rate=%1").arg(kSampleRate)});
    waitUntil(recorder_, [&] { return !recorded().empty(); });
}

void NullSink::kill() {
    for (QProcess* process : {&server_, &recorder_}) {
        process->kill();
        process->waitForFinished();
    }
}

void NullSink::freeze() { sendSignal(server_, SIGSTOP); }

std::vector<float> NullSink::recorded() const {
    const std::string bytes = contentOf(scratch.path("recorded.raw"));
    std::vector<float> samples(bytes.size() / (2 * sizeof(float)) * 2);
    std::copy_n(bytes.data(), samples.size() * sizeof(float), reinterpret_cast<char*>(samples.data()));
    return samples;
}

bool NullSink::isPlaying() const {
    const std::string server = "--server=unix:" + scratch.path("socket").string();
    const Outcome streams = run("env", {"LC_ALL=C", "pactl", server, "list", "sink-inputs"});
    if (streams.status != 0) {
        throw std::runtime_error("pactl failed: " + streams.err);
    }
    return streams.out.find("Corked: no") != std::string::npos;
}

std::optional<std::size_t> findSamples(std::span<const float> whole, std::span<const float> part,
                                       float tolerance, std::size_t from) {
    const auto found = std::ranges::search(whole.subspan(std::min(from, whole.size())), part,
                                           [&](float a, float b) { return std::abs(a - b) <= tolerance; });
    return found.empty() ? std::nullopt : std::optional<std::size_t>(found.begin() - whole.begin());
}

}  // namespace refrain::test
