#include "ui/model/jobs/notices.h"

#include <ranges>

namespace refrain::ui {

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

void Notices::post(Notice notice) {
    std::erase_if(notices_, [&](const Notice& other) { return other.topic == notice.topic; });
    notices_.push_back(std::move(notice));
    emit changed();
}

}  // namespace refrain::ui
