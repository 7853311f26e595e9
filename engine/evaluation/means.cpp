#include "engine/evaluation/means.h"

#include <cmath>
#include <numbers>
#include <numeric>

namespace refrain {
namespace {

/// P(|T| < sqrt(degrees) tan(angle)) for Student's T: a finite series in the cosine of the angle.
double centralProbability(double angle, int degrees) {
    const double cosine = std::cos(angle);
    const bool odd = degrees % 2 == 1;
    double sum = 0;
    double term = odd ? cosine : 1;
    for (int power = odd ? 1 : 0; power <= degrees - 2; power += 2) {
        sum += term;
        term *= cosine * cosine * (power + 1) / (power + 2);
    }
    return odd ? 2 / std::numbers::pi * (angle + std::sin(angle) * sum) : std::sin(angle) * sum;
}

double criticalValue(int degrees) {
    constexpr double kConfidence = 0.95;
    double low = 0;
    double high = std::numbers::pi / 2;
    for (int step = 0; step < 50; ++step) {
        const double middle = (low + high) / 2;
        (centralProbability(middle, degrees) < kConfidence ? low : high) = middle;
    }
    return std::sqrt(degrees) * std::tan(low);
}

}  // namespace

MeanScore meanOf(std::string_view name, std::span<const double> values) {
    const int count = static_cast<int>(values.size());
    MeanScore result{name, count, std::accumulate(values.begin(), values.end(), 0.0) / count};
    if (count > 1) {
        double squares = 0;
        for (const double value : values) {
            squares += (value - result.mean) * (value - result.mean);
        }
        result.margin = criticalValue(count - 1) * std::sqrt(squares / (count - 1) / count);
    }
    return result;
}

std::vector<MeanScore> meanScores(std::span<const Scores> recordings) {
    std::vector<MeanScore> means;
    for (const std::string_view name : scoreNames()) {
        std::vector<double> values;
        for (const Scores& scores : recordings) {
            if (const std::optional<double> value = valueOf(scores, name)) {
                values.push_back(*value);
            }
        }
        if (!values.empty()) {
            means.push_back(meanOf(name, values));
        }
    }
    return means;
}

}  // namespace refrain
