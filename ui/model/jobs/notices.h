#pragma once

#include <QObject>
#include <functional>

#include "engine/core/error.h"
#include "ui/model/core/strings.h"

namespace refrain::ui {

/// What the user should know, as plain text.
struct Notice {
    enum class Kind { Warning, Failure };
    /// The page of the window that it stands on.
    enum class Page { Document, Collection };

    QString topic;  ///< Not shown. A later notice on the same topic takes this one's place.
    Kind kind = Kind::Warning;
    QString message;      ///< As the engine gave it: show it through messageText().
    QString remedyLabel;  ///< Of a button that calls `remedy`; empty for none.
    std::function<void()> remedy;
    Page page = Page::Document;
};

/// The notices that stand until their cause goes or the user dismisses them. They never block.
class Notices : public QObject {
    Q_OBJECT

public:
    [[nodiscard]] const std::vector<Notice>& all() const { return notices_; }
    /// Those that arose on the page in front.
    [[nodiscard]] std::vector<Notice> shown() const;
    void setPage(Notice::Page page);

    void fail(const QString& topic, const QString& message) { post({topic, Notice::Kind::Failure, message}); }
    /// Shows the first few of `warnings` as one notice; none withdraws the topic.
    void warn(const QString& topic, const Warnings& warnings);
    void warn(const QString& topic, const QString& message) { post({topic, Notice::Kind::Warning, message}); }
    /// Puts a button beside the standing notice on `topic`.
    void offer(const QString& topic, const QString& label, const std::function<void()>& remedy);
    void withdraw(const QString& topic);
    void clear();
    void clear(Notice::Page page);

signals:
    void changed();
    /// Something has been done, which is worth saying for a few seconds.
    void confirmed(const QString& text);

private:
    void post(Notice notice);

    std::vector<Notice> notices_;
    Notice::Page page_ = Notice::Page::Document;
};

}  // namespace refrain::ui
