#pragma once

#include <QStringList>
#include <vector>

namespace refrain::ui {

/// Markup. A string that is turned into it stays text, whatever it holds.
class Html {
public:
    Html() = default;
    Html(const QString& text);  // NOLINT(google-explicit-constructor): escaping is the safe default.

    [[nodiscard]] static Html element(const char* name, const Html& content);
    /// `header` and each of `rows` have the same number of cells.
    [[nodiscard]] static Html table(const QStringList& header, const std::vector<std::vector<Html>>& rows);
    [[nodiscard]] static Html figure(const QByteArray& png, const QString& caption);
    [[nodiscard]] static Html player(const QByteArray& mp3, const QString& name);

    Html& operator+=(const Html& more);

    /// A whole document with this as its body. Browsers are told to load nothing else for it.
    [[nodiscard]] std::string page(const QString& title) const;

private:
    [[nodiscard]] static Html ofMarkup(QByteArray markup);

    QByteArray markup_;  ///< UTF-8.
};

}  // namespace refrain::ui
