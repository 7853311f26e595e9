#include "ui/model/annotations/repetition_offer.h"

#include "engine/evaluation/labels.h"
#include "ui/model/core/indices.h"

namespace refrain::ui {
namespace {

/// A section that is there already keeps its comment.
Layer withLabel(Layer layer, const Section& label) {
    const auto known = std::ranges::find(layer.sections, label.span, &Section::span);
    if (known == layer.sections.end()) {
        return withSection(std::move(layer), label);
    }
    *known = {label.span, label.label, {}, known->comment};
    return layer;
}

}  // namespace

RepetitionOffer::RepetitionOffer(const Document& document, Lanes& lanes, const SectionEditor& editor,
                                 JobTracker& jobs)
    : document_(document), lanes_(lanes) {
    jobs.watch(worker_, JobTracker::Kind::Quiet, "offer");
    connect(&editor, &SectionEditor::labelled, this, &RepetitionOffer::offerLabel);
    connect(&editor, &SectionEditor::boundaryMoved, this, &RepetitionOffer::offerMove);
    connect(&lanes, &Lanes::changed, this, &RepetitionOffer::changed);
    connect(&document, &Document::opened, this, &RepetitionOffer::dismiss);
    connect(&worker_, &Worker::failed, this, &RepetitionOffer::dismiss);
}

std::optional<int> RepetitionOffer::lane() const {
    if (labels_.empty() && moves_.empty()) {
        return {};
    }
    return indexWhere(lanes_.all(), [this](const Lane& each) {
        return each.layer == layer_ && each.editable() && !each.traits.hidden;
    });
}

QString RepetitionOffer::text() const {
    if (!moves_.empty()) {
        return moves_.size() == 1 ? tr("Move the same boundary in its repetition?")
                                  : tr("Move the same boundary in its %1 repetitions?").arg(moves_.size());
    }
    QStringList names;
    for (const Section& label : labels_) {
        names << tr("\"%1\"").arg(toQString(label.label));
    }
    names.removeDuplicates();
    return labels_.size() == 1 ? tr("Label its repetition %1 too?").arg(names.front())
                               : tr("Label %1 repetitions %2 too?").arg(labels_.size()).arg(names.join(", "));
}

void RepetitionOffer::start(const std::function<std::function<void()>(const Part*, const Task&)>& find) {
    const Part* holder = document_.parts().holding(lanes_.currentSection()->span);
    layer_ = lanes_.currentLane()->layer;
    pending_ = true;
    worker_.start(
        [this, find, part = holder != nullptr ? std::optional(*holder) : std::nullopt](const Job& job) {
            job.post([this, deliver = find(part ? &*part : nullptr, job.task())] {
                deliver();
                pending_ = false;
                std::exchange(accepted_, false) ? accept() : emit changed();
            });
        });
    emit changed();
}

void RepetitionOffer::offerLabel(const std::shared_ptr<const Layer>& before, const std::string& oldLabel) {
    const Section& section = *lanes_.currentSection();
    std::vector<Section> earlier = before == layer_ ? labels_ : std::vector<Section>();
    std::erase_if(earlier, [&](const Section& each) {
        return overlap(each.span, section.span) > kSameBoundary || each.label == oldLabel;
    });
    dismiss();
    labels_ = std::move(earlier);
    // "verse 2" for "verse" tells this one from its repetitions.
    const bool isVariant = section.label.starts_with(oldLabel) && stemOf(section.label) == stemOf(oldLabel);
    start([this, layer = lanes_.currentLane()->layer, index = *lanes_.current()->section, oldLabel,
           analysis = document_.analysis(),
           spreads = !section.label.empty() && !isVariant](const Part* part, const Task& task) {
        const auto form = analysis ? std::span(analysis->result.sections) : std::span<const Section>();
        return [this, found = spreads ? labelsForRepetitions(*layer, index, oldLabel, form, part, task)
                                      : std::vector<Section>()] {
            for (const Section& label : found) {
                std::erase_if(labels_, [&](const Section& each) {
                    return overlap(each.span, label.span) > kSameBoundary;
                });
                labels_.push_back(label);
            }
        };
    });
}

void RepetitionOffer::offerMove(Seconds from) {
    // The others may be wrong by as much as this one was, and by a bar or two of their own.
    const Seconds time = *lanes_.currentBoundary();
    const Seconds reach = std::chrono::abs(time - from) + Seconds(4);
    dismiss();
    start([this, layer = lanes_.currentLane()->layer, place = *lanes_.current(), time, reach](
              const Part* part, const Task& task) {
        std::vector<BoundaryMove> moves;
        // The section on the boundary's other side speaks if this one has no repetition.
        const Edge opposite = place.edge == Edge::Start ? Edge::End : Edge::Start;
        const int neighbour = *place.section + (place.edge == Edge::Start ? -1 : 1);
        if (part != nullptr) {
            moves = movesForRepetitions(*layer, *place.section, place.edge, reach, *part, task);
        }
        if (part != nullptr && moves.empty() && neighbour >= 0 && neighbour < std::ssize(layer->sections) &&
            edgeOf(layer->sections[neighbour].span, opposite) == time &&
            part->extent.contains(layer->sections[neighbour].span.centre())) {
            moves = movesForRepetitions(*layer, neighbour, opposite, reach, *part, task);
        }
        std::erase_if(moves, [](const BoundaryMove& move) {
            return std::chrono::abs(move.to - move.from) <= kSameBoundary;
        });
        return [this, moves] { moves_ = moves; };
    });
}

void RepetitionOffer::accept() {
    const std::optional<int> target = lane();
    if (pending_ || !target) {
        accepted_ = pending_;
        emit changed();
        return;
    }
    const LevelRange range = levelsAround(lanes_.all(), *target);
    const int level = *target - range.first;
    std::vector<Layer> levels = layersOf(lanes_.all(), range);
    PartColours colours = *lanes_.all()[*target].colours;
    for (const auto& [from, to] : moves_) {
        levels = withBoundaryMoved(std::move(levels), level, from,
                                   std::min(to, document_.duration().value_or(to)));
    }
    for (const Section& label : labels_) {
        Layer edited = withLabel(levels[level], label);
        levels = withLevel(std::move(levels), level, std::move(edited));
        colours.forget(
            label.label);  // The part is whole again, and takes the colour that it has in the form.
    }
    const QString action = moves_.empty() ? tr("Label Repetitions") : tr("Move Boundary in Repetitions");
    const std::optional<LanePlace> place = lanes_.current();
    const std::optional<Section> current =
        lanes_.currentSection() != nullptr ? std::optional(*lanes_.currentSection()) : std::nullopt;
    dismiss();
    lanes_.edit(action, [&](AnnotationLanes& all) {
        all.lanes[*target - lanes_.firstAnnotation()].colours = std::make_shared<const PartColours>(colours);
        all.setLevels(*target - lanes_.firstAnnotation(), std::move(levels));
    });
    if (current) {
        // New sections may have come before it.
        lanes_.setCurrent(LanePlace{
            place->lane, sectionAt(*lanes_.frontLayer(), current->span.centre()).value_or(*place->section),
            place->edge});
    }
}

void RepetitionOffer::dismiss() {
    worker_.abandon();
    labels_.clear();
    moves_.clear();
    pending_ = accepted_ = false;
    emit changed();
}

}  // namespace refrain::ui
