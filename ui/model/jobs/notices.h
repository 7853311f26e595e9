#pragma once

#include <QObject>
#include <vector>

#include "engine/core/error.h"

namespace refrain::ui {

/// What the user should know, as plain text.
struct Notice {
    enum class Kind { Warning, Failure };

    QString topic;  ///< Not shown. A later notice on the same topic takes this one's place.
    Kind kind = Kind::Warning;
    QString text;
};

/// The notices that stand until their cause goes or the user dismisses them. They never block.
class Notices : public QObject {
    Q_OBJECT

public:
    [[nodiscard]] const std::vector<Notice>& all() const { return notices_; }

    void fail(const QString& topic, const QString& text);
    /// Shows the first few of `warnings` as one notice; none withdraws the topic.
    void warn(const QString& topic, const Warnings& warnings);
    void warn(const QString& topic, const QString& text);
    void withdraw(const QString& topic);
    void clear();

signals:
    void changed();

private:
    void post(Notice notice);

    std::vector<Notice> notices_;
};

}  // namespace refrain::ui
