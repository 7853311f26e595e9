#pragma once

#include <string_view>

#include <fmt/core.h>

#include "engine/stages/piece.h"

namespace refrain {

/// Throws Error unless `piece` is a recording. `feature` is the parameter whose value in `settings` needs
/// one.
inline void requireAudio(const Piece& piece, const Settings& settings, const Parameter& feature) {
    if (piece.kind() != InputKind::Recording) {
        throw Error(
            fmt::format("--{0} {1} needs audio, and \"{2}\" is a chroma table: give the recording, or "
                        "use --{0} chroma.",
                        feature.name, textOf(settings.value(feature)), piece.input().file.string()));
    }
}

}  // namespace refrain
