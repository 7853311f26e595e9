#pragma once

#include <complex>
#include <span>

namespace refrain {

/// Estimates a recording's tuning as the circular mean of how far its spectral peaks lie from the semitones.
class TuningEstimator {
public:
    explicit TuningEstimator(double hertzPerBin) : hertzPerBin_(hertzPerBin) {}

    void add(std::span<const float> power);
    /// From -50 to 50, against A = 440 Hz; 0 where the peaks do not agree, as in speech or noise.
    [[nodiscard]] double cents() const;

private:
    double hertzPerBin_;
    std::complex<double> sum_;
    double weight_ = 0;
};

}  // namespace refrain
