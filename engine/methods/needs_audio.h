#pragma once

#include <string_view>

#include <fmt/format.h>

#include "engine/stages/pipeline.h"

namespace refrain {

/// Throws Error unless `pipeline` is a recording. `feature` is the parameter whose value in `settings` needs
/// one.
inline void requireAudio(const Pipeline& pipeline, const Settings& settings, const Parameter& feature) {
    if (pipeline.kind() != InputKind::Recording) {
        throw Error(
            fmt::format("{} needs audio, and \"{}\" is a chroma table: give the recording, or "
                        "use {}.",
                        mention(feature.name, textOf(settings.value(feature))), utf8Of(pipeline.input().file),
                        mention(feature.name, "chroma")));
    }
}

}  // namespace refrain
