#pragma once

#include <compare>
#include <functional>
#include <memory>
#include <span>
#include <vector>

namespace refrain {

/// The squared magnitudes of one FFT of a fixed size. One thread at a time; any number of objects at once.
class PowerSpectrum {
public:
    explicit PowerSpectrum(int size);
    ~PowerSpectrum();
    PowerSpectrum(const PowerSpectrum&) = delete;
    PowerSpectrum& operator=(const PowerSpectrum&) = delete;

    /// Of at most `size` samples times `window`, which is as long, padded with zeros. The size / 2 + 1 values
    /// last until the next call.
    [[nodiscard]] std::span<const float> of(std::span<const float> samples, std::span<const float> window);

private:
    struct Fftw;

    int size_;
    std::unique_ptr<Fftw> fftw_;
    std::vector<float> power_;
};

/// The periodic Hann window.
[[nodiscard]] std::vector<float> hannWindow(int length);

struct StftParameters {
    int window = 0;  ///< Samples under the periodic Hann window.
    int hop = 0;     ///< Samples from one frame's centre to the next.
    int size = 0;    ///< Of the transform, if the frame is to be padded with zeros beyond `window`.

    [[nodiscard]] constexpr int transformSize() const { return size > window ? size : window; }
    [[nodiscard]] constexpr int bins() const { return transformSize() / 2 + 1; }
    [[nodiscard]] constexpr double hertzPerBin(double sampleRate) const {
        return sampleRate / transformSize();
    }
    friend constexpr auto operator<=>(const StftParameters&, const StftParameters&) = default;
};

/// Power spectra of a stream. Frame i is centred on sample i × hop, with zeros beyond both ends, so n samples
/// give 1 + n / hop frames. One thread at a time.
class Stft {
public:
    /// Gets StftParameters::bins() values, which last until it returns.
    using Sink = std::function<void(std::span<const float> power)>;

    Stft(const StftParameters& parameters, Sink sink);

    void push(std::span<const float> samples);
    /// Gives the last frames. Call it once, after the last push().
    void finish();

private:
    int hop_;
    Sink sink_;
    PowerSpectrum spectrum_;
    std::vector<float> window_;
    std::vector<float> held_;
    std::size_t next_ = 0;  ///< Where in `held_` the next frame begins, or how far beyond.
};

}  // namespace refrain
