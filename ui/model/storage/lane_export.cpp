// Exporter's commands that write lanes.

#include <numeric>

#include "engine/annotations/levels.h"
#include "engine/core/files.h"
#include "ui/model/storage/exporter.h"

namespace refrain::ui {

LaneChoice Exporter::allLanes() const {
    std::vector<int> all(lanes_.all().size());
    std::iota(all.begin(), all.end(), 0);
    const std::optional<int> reference = lanes_.referenceLane();
    const LevelRange first = reference ? levelsAround(lanes_.all(), *reference) : LevelRange();
    std::ranges::stable_sort(all, {}, [&](int lane) {
        return std::tuple(lane < lanes_.firstAnnotation(), !first.contains(lane), lane != reference);
    });
    return {lanes_.all(), all};
}

LaneChoice Exporter::frontLanes() const {
    const LevelRange levels = levelsAround(lanes_.all(), lanes_.front());
    std::vector<int> lanes(levels.size());
    std::iota(lanes.begin(), lanes.end(), levels.first);
    std::ranges::stable_partition(lanes, [this](int lane) { return lane == lanes_.front(); });
    return {lanes_.all(), lanes};
}

std::filesystem::path Exporter::stemForLanes(const QString& suffix) const {
    std::filesystem::path stem = project_.outputStem(suffix);
    const auto isRead = [&stem](const Lane& lane) { return lane.traits.source.stem() == stem.filename(); };
    for (int number = 2; std::ranges::any_of(lanes_.all(), isRead); ++number) {
        stem = project_.outputStem(QString("%1 %2").arg(suffix).arg(number));
    }
    return stem;
}

bool Exporter::writeLanes(const LaneChoice& choice, const std::filesystem::path& file,
                          const AnnotationWriter& writer) {
    const std::vector<Lane>& all = choice.all;
    std::vector<int> lanes = choice.chosen;
    Warnings warnings;
    const auto leaveOut = [&](const auto& unfit, const QString& why) {
        if (std::erase_if(lanes, unfit) > 0) {
            warnings.push_back(why.toStdString());
        }
    };
    if (lanes.size() > 1) {
        leaveOut([&](int lane) { return all[lane].traits.markers; },
                 tr("Markers were left out. Export their lane by itself."));
    }
    const auto layerOf = [&all](int lane) {
        const LevelRange levels = levelsAround(all, lane);
        Layer layer = completeLevelsOf(all, levels)[lane - levels.first];
        layer.name = all[lane].isAnnotation()
                         ? layer.name
                         : tr("%1 (computed by Refrain)").arg(toQString(layer.name)).toStdString();
        return layer;
    };
    std::vector<Layer> layers;
    if (writer.capacity == Capacity::Hierarchy && !lanes.empty()) {
        std::ranges::transform(lanes, std::back_inserter(layers), layerOf);
        const LevelRange stated = levelsAround(all, lanes.front());
        std::vector<int> levels(stated.size());
        std::iota(levels.begin(), levels.end(), stated.first);
        if (stated.size() == 1) {
            levels.clear();
            std::ranges::transform(nestedWith(layers, 0), std::back_inserter(levels),
                                   [&](std::size_t level) { return lanes[level]; });
        }
        leaveOut([&](int lane) { return std::ranges::count(levels, lane) == 0; },
                 tr("This format holds the levels of one form, so only the lanes that nest with the first "
                    "were written."));
        lanes = levels;
    } else if (!writer.holdsLayers() && !lanes.empty()) {
        leaveOut([first = lanes.front()](int lane) { return lane != first; },
                 tr("This format holds one lane, so the other levels were left out. JAMS and CSV hold all."));
    }
    layers.clear();
    std::ranges::transform(lanes, std::back_inserter(layers), layerOf);

    const auto& recording = document_.recording();
    const RecordingFacts facts{document_.duration().value_or(Seconds(0)),
                               recording ? recording->format().sampleRate : RecordingFacts::kUsualRate,
                               document_.input().file};
    try {
        if (lanes.empty() || (all[lanes.front()].traits.markers && !writer.holdsPoints())) {
            throw OutputError(file, tr("this format holds no markers").toStdString());
        }
        requireWritable(file, Overwrite::Yes, std::array{document_.input().file, project_.file()});
        writeAnnotation(file, writer, layers, facts);
    } catch (const Error& error) {
        notices_.fail(kTopic, error.what());
        return false;
    }
    std::ranges::move(writer.warnings(layers, facts), std::back_inserter(warnings));
    notices_.warn(kTopic, warnings);
    emit notices_.confirmed(tr("Wrote \"%1\".").arg(pathText(file.filename())));
    files_.watch(file);
    // Markers do not open again as markers, so only a project keeps them safe.
    std::vector<std::shared_ptr<const Layer>> stored;
    for (const int lane : lanes) {
        if (writer.capacity != Capacity::Starts && !all[lane].traits.markers &&
            (writer.holdsComments() || !anySectionHas({all[lane].layer.get(), 1}, &Section::comment))) {
            stored.push_back(all[lane].layer);
        }
    }
    lanes_.markStored(file, std::move(stored));
    return true;
}

}  // namespace refrain::ui
