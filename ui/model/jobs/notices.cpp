#include "ui/model/jobs/notices.h"

#include <ranges>

namespace refrain::ui {

std::vector<Notice> Notices::shown() const {
    std::vector<Notice> notices = notices_;
    std::erase_if(notices, [this](const Notice& notice) { return notice.page != page_; });
    return notices;
}

void Notices::setPage(Notice::Page page) {
    if (std::exchange(page_, page) != page) {
        emit changed();
    }
}

void Notices::warn(const QString& topic, const Warnings& warnings) {
    constexpr int kShown = 3;
    if (warnings.empty()) {
        withdraw(topic);
        return;
    }
    QStringList sentences;
    for (const std::string& warning : warnings | std::views::take(kShown)) {
        sentences << QString::fromStdString(warning);
    }
    if (std::ssize(warnings) > kShown) {
        sentences << tr("More warnings: %1.").arg(warnings.size() - kShown);
    }
    warn(topic, sentences.join(' '));
}

void Notices::offer(const QString& topic, const QString& label, const std::function<void()>& remedy) {
    if (const auto notice = std::ranges::find(notices_, topic, &Notice::topic); notice != notices_.end()) {
        post({topic, notice->kind, notice->message, label, remedy});
    }
}

void Notices::withdraw(const QString& topic) {
    if (std::erase_if(notices_, [topic](const Notice& notice) { return notice.topic == topic; }) > 0) {
        emit changed();
    }
}

void Notices::clear() {
    notices_.clear();
    emit changed();
}

void Notices::clear(Notice::Page page) {
    std::erase_if(notices_, [page](const Notice& notice) { return notice.page == page; });
    emit changed();
}

void Notices::post(Notice notice) {
    notice.page = page_;
    std::erase_if(notices_, [&](const Notice& other) { return other.topic == notice.topic; });
    notices_.push_back(std::move(notice));
    emit changed();
}

}  // namespace refrain::ui
