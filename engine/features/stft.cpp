#include "engine/features/stft.h"

#include <algorithm>
#include <cmath>
#include <new>
#include <numbers>

#include <fftw3.h>

#include "engine/audio/handle.h"
#include "engine/core/global_mutex.h"

namespace refrain {

template <auto Release, class T>
void releaseInTurn(T* object) {
    const std::scoped_lock lock(mutexOf(GlobalState::Fftw));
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
    const std::scoped_lock lock(mutexOf(GlobalState::Fftw));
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
    const std::size_t count = std::min(samples.size(), window.size());
    for (std::size_t i = 0; i < count; ++i) {
        input[i] = samples[i] * window[i];
    }
    std::fill(input + count, input + size_, 0.0F);
    fftwf_execute(fftw_->plan.get());
    const float* parts = fftw_->output.get()[0];
    float* power = power_.data();
    for (std::size_t i = 0, bins = power_.size(); i < bins; ++i) {
        power[i] = parts[2 * i] * parts[2 * i] + parts[2 * i + 1] * parts[2 * i + 1];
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
      held_(parameters.window / 2) {}

void Stft::push(std::span<const float> samples) {
    constexpr std::size_t kMostAtOnce = 1 << 13;  // So that they stay in the cache.
    for (std::size_t from = 0; from < samples.size(); from += kMostAtOnce) {
        const auto some = samples.subspan(from, std::min(kMostAtOnce, samples.size() - from));
        held_.insert(held_.end(), some.begin(), some.end());
        for (; next_ + window_.size() <= held_.size(); next_ += hop_) {
            sink_(spectrum_.of(std::span(held_).subspan(next_, window_.size()), window_));
        }
        const std::size_t used = std::min(next_, held_.size());
        held_.erase(held_.begin(), held_.begin() + static_cast<std::ptrdiff_t>(used));
        next_ -= used;
    }
}

void Stft::finish() { push(std::vector<float>(window_.size() - window_.size() / 2)); }

}  // namespace refrain
