#pragma once

#include <QJsonObject>
#include <QPointF>
#include <QProcess>

#include "tests/support/fixtures.h"

namespace refrain::test {

/// One page in headless Chromium, with its network turned off. It is driven through the DevTools protocol on
/// a pipe. Every call throws std::runtime_error if the browser fails or does not answer.
class Browser {
public:
    explicit Browser(const std::filesystem::path& page);
    ~Browser();
    Browser(const Browser&) = delete;
    Browser& operator=(const Browser&) = delete;

    /// The value of a script, or of its promise. It runs as if the user had just clicked.
    QJsonValue evaluate(const QString& script);
    /// Presses and releases the mouse button at this place of the visible page.
    void click(QPointF place);

    /// The addresses that the page has asked for, but for data that lies in it.
    QStringList requests;
    /// What the console and any dialogs have said.
    QStringList complaints;

private:
    QJsonObject call(const QString& method, const QJsonObject& parameters = {});
    QJsonObject nextMessage();

    Scratch profile_;
    QProcess process_;
    QByteArray unread_;
    QString session_;
    int calls_ = 0;
    bool loaded_ = false;
};

}  // namespace refrain::test
