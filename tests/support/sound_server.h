#pragma once

#include <QProcess>
#include <map>
#include <optional>
#include <span>
#include <vector>

#include "tests/support/fixtures.h"

namespace refrain::test {

/// While it lives, this process and its children find no sound device, whatever the machine has.
/// Make it before a Player and let it go after.
class NoSound {
public:
    NoSound();
    ~NoSound();
    NoSound(const NoSound&) = delete;
    NoSound& operator=(const NoSound&) = delete;

protected:
    void setVariable(const char* name, const std::string& value);

    Scratch scratch;

private:
    std::map<std::string, std::optional<QByteArray>> earlier_;
};

/// A private PulseAudio server whose null sinks are the only sound devices: "default", which is recorded, and
/// "spare". Throws std::runtime_error if PulseAudio does not start.
class NullSink : public NoSound {
public:
    static constexpr int kSampleRate = 44'100;

    NullSink();
    ~NullSink();
    NullSink(const NullSink&) = delete;
    NullSink& operator=(const NullSink&) = delete;

    /// All that "default" has played since start(), silence included, as interleaved stereo.
    [[nodiscard]] std::vector<float> recorded() const;
    /// Whether any stream is open and not paused, be it silent.
    [[nodiscard]] bool isPlaying() const;

    /// Kills the server, as a crash would.
    void kill();
    /// Suspends the server, so that it takes requests and never answers.
    void freeze();
    void start();

private:
    QProcess server_;
    QProcess recorder_;
};

/// The index at which `part` stands in `whole`, each sample within `tolerance`, from index `from` on.
[[nodiscard]] std::optional<std::size_t> findSamples(std::span<const float> whole,
                                                     std::span<const float> part, float tolerance = 1e-4F,
                                                     std::size_t from = 0);

}  // namespace refrain::test
