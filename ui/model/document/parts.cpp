#include "ui/model/document/parts.h"

namespace refrain::ui {

const Part* Parts::at(Seconds time) const {
    const auto found = std::ranges::find_if(
        parts_, [time](const Part& part) { return !part.pipeline.isPiece() || part.extent.contains(time); });
    return found != parts_.end() ? &*found : nullptr;
}

const ScapePlot* Parts::scapeAt(Seconds time) const {
    const Part* part = at(time);
    return part != nullptr && part->scape && part->scape->frames() > 0 ? &*part->scape : nullptr;
}

const Part* Parts::holding(std::optional<TimeSpan> span) const {
    constexpr double kLeastShare = 0.9;
    const Part* part = span && scapeAt(span->centre()) != nullptr ? at(span->centre()) : nullptr;
    const bool holds = part != nullptr && (!part->pipeline.isPiece() ||
                                           overlap(*span, part->extent) >= kLeastShare * span->length());
    return holds ? part : nullptr;
}

Seconds Parts::greatestLength() const {
    Seconds greatest{};
    for (const Part& part : parts_) {
        greatest = std::max(greatest, part.extent.length());
    }
    return greatest;
}

Part& Parts::place(const Pipeline& pipeline, TimeSpan extent) {
    const auto isIt = [&](const Part& part) { return part.pipeline.scope() == pipeline.scope(); };
    dropIf([&](const Part& part) { return !isIt(part) && overlap(part.extent, extent) > Seconds(0); });
    if (const auto known = std::ranges::find_if(parts_, isIt); known != parts_.end()) {
        known->extent = extent;
        return *known;
    }
    const auto later = std::ranges::upper_bound(parts_, extent.start, {},
                                                [](const Part& part) { return part.extent.start; });
    return *parts_.insert(later, {pipeline, extent});
}

}  // namespace refrain::ui
