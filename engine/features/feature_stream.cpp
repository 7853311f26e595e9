#include "engine/features/feature_stream.h"

#include "engine/features/sound_sinks.h"

namespace refrain {

FeatureStream::FeatureStream(FeaturesByKey complete) : complete_(std::move(complete)), ended_(true) {
    const FeatureSeries& any = *complete_.begin()->second;
    summary_ = {any.axis.extent, any.warnings};
}

void FeatureStream::run(const SoundSource& sound, std::span<const FeatureRecipe> recipes, const Visit& visit,
                        const Task& task) {
    FeatureStream stream;
    SoundSinks sinks;
    for (const FeatureRecipe& recipe : recipes) {
        Growing& series = stream.growing_[recipe.key];
        series.rate = static_cast<double>(recipe.sampleRate) / recipe.spectra.value().hop;
        sinks.add(recipe, [&series, rowOf = recipe.row](std::span<const float> power) {
            const std::vector<float> row = rowOf(power);
            series.cells.insert(series.cells.end(), row.begin(), row.end());
            series.columns = static_cast<int>(row.size());
            ++series.frames;
        });
    }
    const auto delivered = [&](TimeSpan extent) {
        for (const auto& [key, series] : stream.growing_) {
            // An excerpt has a frame at its very end, and its start is rounded.
            extent.end =
                std::min(extent.end, extent.start + Seconds(std::max(0, series.frames - 3) / series.rate));
        }
        stream.summary_.extent = extent;
        visit(stream);
    };
    StreamSummary summary = streamMono(sound, sinks.byRate(), task, delivered);
    sinks.finish();
    stream.summary_ = std::move(summary);
    stream.ended_ = true;
    visit(stream);
}

TimeAxis FeatureStream::axisOf(const Growing& series) const {
    return {{extent().start, ended_ ? extent().end : Seconds::max()}, series.rate, series.frames};
}

FeaturesByKey FeatureStream::excerpt(TimeSpan span) const {
    FeaturesByKey features;
    for (const auto& [key, series] : complete_) {
        features[key] = span == extent() ? series : std::make_shared<FeatureSeries>(excerptOf(*series, span));
    }
    for (const auto& [key, series] : growing_) {
        const Segment frames = framesOfExcerpt(axisOf(series), span);
        const auto rowAt = [&own = series](std::ptrdiff_t frame) {
            return own.cells.begin() + (frame - own.forgotten) * own.columns;
        };
        features[key] = std::make_shared<FeatureSeries>(FeatureSeries{
            .axis = {span, series.rate, frames.length()},
            .values = Grid<float>::fromRows({rowAt(frames.first), rowAt(frames.last + 1)}, series.columns),
            .warnings = span == extent() ? warnings() : Warnings()});
    }
    return features;
}

void FeatureStream::forgetBefore(Seconds time) {
    for (auto& [key, series] : growing_) {
        const std::ptrdiff_t count = std::max(0, axisOf(series).frameAt(time) - series.forgotten);
        series.cells.erase(series.cells.begin(), series.cells.begin() + count * series.columns);
        series.forgotten += static_cast<Frame>(count);
    }
}

}  // namespace refrain
