#include "engine/evaluation/clustering.h"

#include <algorithm>
#include <cmath>
#include <vector>

#include "engine/annotations/annotation.h"
#include "engine/evaluation/labelling.h"

namespace refrain {
namespace {

double pairsAmong(double count) { return count * (count - 1) / 2; }

double pairsWithin(const auto& counts) {
    double pairs = 0;
    for (const auto& [key, count] : counts) {
        pairs += pairsAmong(count);
    }
    return pairs;
}

double entropyOf(const auto& counts, double total) {
    double entropy = 0;
    for (const auto& [key, count] : counts) {
        entropy -= count / total * std::log(count / total);
    }
    return entropy;
}

double ratio(double part, double whole) { return whole > 0 ? part / whole : 0; }

/// How many parts there are of each size.
std::map<int, int> sizesOf(const std::map<int, int>& counts) {
    std::map<int, int> sizes;
    for (const auto& [part, count] : counts) {
        ++sizes[count];
    }
    return sizes;
}

/// A table, since std::lgamma is not safe from several threads.
std::vector<double> logFactorials(int most) {
    std::vector<double> table(most + 1);
    long double sum = 0;
    for (int n = 2; n <= most; ++n) {
        sum += std::log(static_cast<double>(n));
        table[n] = static_cast<double>(sum);
    }
    return table;
}

}  // namespace

Contingency::Contingency(std::span<const Section> reference, std::span<const Section> estimate,
                         LabelMatch match) {
    constexpr double kStep = 0.1;
    const Seconds end = endOf(reference);
    Labelling referenceParts(reference, match, end);
    Labelling estimateParts(estimate, match, end);
    samples_ = std::floor(end.count() / kStep);
    for (int sample = 0; sample < samples_; ++sample) {
        // In single precision, as mir_eval has it: that decides the samples that fall on a boundary.
        const Seconds time(static_cast<float>(sample) * static_cast<float>(kStep));
        ++cells_[{referenceParts.advanceTo(time), estimateParts.advanceTo(time)}];
    }
    for (const auto& [parts, count] : cells_) {
        reference_[parts.first] += count;
        estimate_[parts.second] += count;
    }
}

PrecisionRecall Contingency::pairwise() const {
    const double shared = pairsWithin(cells_);
    return {ratio(shared, pairsWithin(estimate_)), ratio(shared, pairsWithin(reference_))};
}

double Contingency::randIndex() const {
    const double disputed = pairsWithin(reference_) + pairsWithin(estimate_) - 2 * pairsWithin(cells_);
    return 1 - disputed / pairsAmong(samples_);
}

double Contingency::adjustedRandIndex() const {
    const double expected = pairsWithin(reference_) * pairsWithin(estimate_) / pairsAmong(samples_);
    const double most = (pairsWithin(reference_) + pairsWithin(estimate_)) / 2;
    return bothUniform() || most == 0 ? 1 : (pairsWithin(cells_) - expected) / (most - expected);
}

double Contingency::mutualInformation() const {
    double information = 0;
    for (const auto& [parts, count] : cells_) {
        const double independent = reference_.at(parts.first) / samples_ * estimate_.at(parts.second);
        information += count / samples_ * std::log(count / independent);
    }
    return std::max(information, 0.0);
}

/// Under the hypergeometric model (Vinh, Epps and Bailey 2010), leaving out tails that weigh nothing.
double Contingency::expectedMutualInformation() const {
    const int total = static_cast<int>(samples_);
    const std::vector<double> logFactorial = logFactorials(total);
    const auto logChoose = [&](int n, int k) {
        return logFactorial[n] - logFactorial[k] - logFactorial[n - k];
    };
    const std::map<int, int> estimateSizes = sizesOf(estimate_);
    double expected = 0;
    for (const auto& [a, partsOfA] : sizesOf(reference_)) {
        for (const auto& [b, partsOfB] : estimateSizes) {
            const double mean = a / samples_ * b;
            const double reach = 8 * std::sqrt(mean) + 20;
            const int first = std::max({1, a + b - total, static_cast<int>(mean - reach)});
            const int last = std::min({a, b, static_cast<int>(mean + reach)});
            for (int shared = first; shared <= last; ++shared) {
                const double chance =
                    std::exp(logChoose(a, shared) + logChoose(total - a, b - shared) - logChoose(total, b));
                expected += chance * partsOfA * partsOfB * shared / samples_ * std::log(shared / mean);
            }
        }
    }
    return expected;
}

double Contingency::adjustedMutualInformation() const {
    const double expected = expectedMutualInformation();
    const double room = std::max(entropyOf(reference_, samples_), entropyOf(estimate_, samples_)) - expected;
    return bothUniform() || room < 1e-12 ? 1 : (mutualInformation() - expected) / room;
}

double Contingency::normalizedMutualInformation() const {
    const double most = std::sqrt(entropyOf(reference_, samples_) * entropyOf(estimate_, samples_));
    return bothUniform() ? 1 : ratio(mutualInformation(), most);
}

PrecisionRecall Contingency::conditionalEntropyScores() const {
    const auto score = [&](const std::map<int, int>& parts) {
        const double unexplained = std::max(entropyOf(parts, samples_) - mutualInformation(), 0.0);
        return parts.size() > 1 ? 1 - unexplained / std::log(static_cast<double>(parts.size())) : 0;
    };
    return {score(estimate_), score(reference_)};
}

PrecisionRecall Contingency::vMeasure() const {
    const double information = mutualInformation();
    return {std::min(ratio(information, entropyOf(estimate_, samples_)), 1.0),
            std::min(ratio(information, entropyOf(reference_, samples_)), 1.0)};
}

}  // namespace refrain
