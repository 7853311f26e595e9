#pragma once

#include <QStringList>

#include "ui/model/document/passage.h"

/// How a repetition differs from the selection, in words.
namespace refrain::ui {

/// "24 % faster", or "same"; empty where unknown.
[[nodiscard]] QString tempoText(std::optional<double> tempo);
/// "+2 st", or "same"; empty where unknown.
[[nodiscard]] QString keyText(std::optional<double> semitones);
/// "28 %" for 0.28; empty where unknown.
[[nodiscard]] QString shareText(std::optional<double> share);
/// The same for an estimate, which never says 100 %.
[[nodiscard]] QString confidenceText(std::optional<double> confidence);
/// Tempo and key, as far as they differ, and whether it is doubtful.
[[nodiscard]] QString differenceOf(const Repetition& repetition);
/// differenceOf(), and then a shorter form for a narrow block.
[[nodiscard]] QStringList captionsOf(const Repetition& repetition);
/// "Heard 3 times, perhaps 4 times".
[[nodiscard]] QString countText(const Passage& passage);

}  // namespace refrain::ui
