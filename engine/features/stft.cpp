#include "engine/features/stft.h"

#include <algorithm>
#include <cmath>
#include <mutex>
#include <new>
#include <numbers>

#include <fftw3.h>

#include "engine/audio/handle.h"

namespace refrain {
namespace {

/// Of FFTW's functions only fftwf_execute is thread-safe.
std::mutex fftwMutex;

}  // namespace

template <auto Release, class T>
void releaseInTurn(T* object) {
    const std::scoped_lock lock(fftwMutex);
    Release(object);
}

template <class T, auto Release>
using FftwHandle = Handle<T, releaseInTurn<Release, T>>;

struct PowerSpectrum::Fftw {
    FftwHandle<float, fftwf_free> input;
    FftwHandle<fftwf_complex, fftwf_free> output;
    FftwHandle<fftwf_plan_s, fftwf_destroy_plan> plan;
};

PowerSpectrum::PowerSpectrum(int size) : size_(size), fftw_(std::make_unique<Fftw>()), power_(size / 2 + 1) {
    const std::scoped_lock lock(fftwMutex);
    fftw_->input.reset(fftwf_alloc_real(size));
    fftw_->output.reset(fftwf_alloc_complex(power_.size()));
    if (!fftw_->input || !fftw_->output) {
        throw std::bad_alloc();
    }
    // A measured plan could differ from run to run, and with it the last bits of the result.
    fftw_->plan.reset(fftwf_plan_dft_r2c_1d(size, fftw_->input.get(), fftw_->output.get(), FFTW_ESTIMATE));
}

PowerSpectrum::~PowerSpectrum() = default;

std::span<const float> PowerSpectrum::of(std::span<const float> samples, std::span<const float> window) {
    float* input = fftw_->input.get();
    std::fill(std::ranges::transform(samples, window, input, std::multiplies()).out, input + size_, 0.0F);
    fftwf_execute(fftw_->plan.get());
    const fftwf_complex* bins = fftw_->output.get();
    for (std::size_t i = 0; i < power_.size(); ++i) {
        power_[i] = bins[i][0] * bins[i][0] + bins[i][1] * bins[i][1];
    }
    return power_;
}

std::vector<float> hannWindow(int length) {
    std::vector<float> window(length);
    for (int i = 0; i < length; ++i) {
        window[i] = static_cast<float>(0.5 - 0.5 * std::cos(2 * std::numbers::pi * i / length));
    }
    return window;
}

Stft::Stft(const StftParameters& parameters, Sink sink)
    : hop_(parameters.hop),
      sink_(std::move(sink)),
      spectrum_(parameters.transformSize()),
      window_(hannWindow(parameters.window)),
      frame_(parameters.window),
      filled_(parameters.window / 2) {}

void Stft::push(std::span<const float> samples) {
    const int window = static_cast<int>(frame_.size());
    while (!samples.empty()) {
        const std::size_t count =
            std::min<std::size_t>(samples.size(), filled_ < 0 ? -filled_ : window - filled_);
        if (filled_ >= 0) {
            std::copy_n(samples.begin(), count, frame_.begin() + filled_);
        }
        filled_ += static_cast<int>(count);
        samples = samples.subspan(count);
        if (filled_ == window) {
            sink_(spectrum_.of(frame_, window_));
            std::copy(frame_.begin() + std::min(hop_, window), frame_.end(), frame_.begin());
            filled_ -= hop_;
        }
    }
}

void Stft::finish() { push(std::vector<float>(frame_.size() - frame_.size() / 2)); }

}  // namespace refrain
