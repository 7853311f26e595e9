#pragma once

#include <QCoreApplication>
#include <vector>

#include "engine/core/paths.h"
#include "engine/core/time.h"

/// The engine's text and paths as Qt's, and back.
namespace refrain::ui {

using Paths = std::vector<std::filesystem::path>;

[[nodiscard]] inline QString toQString(std::string_view utf8) {
    return QString::fromUtf8(utf8.data(), static_cast<qsizetype>(utf8.size()));
}

/// A label, stage or summary that the engine declares, translated in the context "Engine".
[[nodiscard]] inline QString engineText(std::string_view text) {
    return QCoreApplication::translate("Engine", std::string(text).c_str());
}

[[nodiscard]] inline QString pathText(const std::filesystem::path& path) { return toQString(utf8Of(path)); }

[[nodiscard]] inline std::filesystem::path toPath(const QString& text) { return pathOf(text.toStdString()); }

[[nodiscard]] inline QString timeText(Seconds time, int decimals = 0) {
    return toQString(clockText(time, decimals));
}

[[nodiscard]] inline QString spanText(TimeSpan span, int decimals = 0) {
    return timeText(span.start, decimals) + QChar(0x2013) + timeText(span.end, decimals);
}

/// The facts that are not empty, on one line.
[[nodiscard]] inline QString joinedFacts(QStringList facts) {
    facts.removeAll(QString());
    return facts.join("  ·  ");
}

/// What a score or a parameter means, and which way is better, as the engine declares them.
[[nodiscard]] inline QString meaningText(std::string_view meaning, std::string_view advice) {
    return engineText(meaning) + ". " + engineText(advice) + '.';
}

/// `text` for a tooltip, which would otherwise take whatever looks like markup for rich text.
[[nodiscard]] inline QString literalToolTip(const QString& text) {
    return "<p style='white-space:pre-wrap'>" + text.toHtmlEscaped() + "</p>";
}

/// `text` for a menu or a tab, which would otherwise take an ampersand for a mnemonic.
[[nodiscard]] inline QString literalMenuText(QString text) { return text.replace('&', "&&"); }

}  // namespace refrain::ui
