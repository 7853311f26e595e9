#include "ui/model/collection/preview_choices.h"

#include <QDateTime>
#include <QFileInfo>
#include <QJsonDocument>
#include <QJsonObject>
#include <QRegularExpression>
#include <QStandardPaths>

#include "engine/core/files.h"
#include "engine/text/numbers.h"

namespace refrain::ui {
namespace {

constexpr auto kChoicesTopic = "preview-choices";
constexpr auto kDamagedChoicesTopic = "damaged-preview-choices";
constexpr int kChoicesVersion = 1;
constexpr std::size_t kMostChoicesBytes = 1 << 26;

QString placeOf(const RecordingIdentity& recording) {
    return QFileInfo(pathText(recording.file)).absoluteFilePath();
}

}  // namespace

std::optional<PreviewChoice> PreviewChoice::parse(QString text) {
    const QStringList parts = text.replace(QChar(0x2013), '-').split('-');
    const std::optional<Seconds> start = timeOf(parts.front().trimmed().toStdString());
    if (!start || *start < Seconds(0) || parts.size() > 2) {
        return {};
    }
    if (parts.size() == 1) {
        return PreviewChoice{*start};
    }
    const std::optional<Seconds> end = timeOf(parts.back().trimmed().toStdString());
    return end > start ? std::optional(PreviewChoice{*start, end}) : std::nullopt;
}

QString PreviewChoice::text(int decimals) const {
    static const QRegularExpression trailingZeros(R"(\.0+\b|(\.\d*[1-9])0+\b)");
    return (end ? spanText({start, *end}, decimals) : timeText(start, decimals))
        .replace(trailingZeros, "\\1");
}

std::optional<PreviewChoice> PreviewChoice::within(Seconds duration) const {
    if (start >= duration) {
        return {};
    }
    return PreviewChoice{start, end > duration ? duration : end};
}

std::filesystem::path PreviewChoices::file() {
    return toPath(QStandardPaths::writableLocation(QStandardPaths::AppLocalDataLocation)) / "previews.json";
}

std::optional<PreviewChoice> PreviewChoices::of(const std::string& hash) const {
    const auto found = records_.find(hash);
    return found == records_.end() ? std::nullopt : std::optional(found->second.choice);
}

void PreviewChoices::set(const RecordingIdentity& recording, std::optional<PreviewChoice> choice) {
    const QString place = placeOf(recording);
    // What had this name before keeps its choice, but must not hand it on again.
    for (const auto& [hash, record] : records_) {
        if (record.file == place) {
            unsaved_[hash] = Record{{}, record.duration, record.choice};
        }
    }
    // With new tags, a recording can come out a little shorter.
    choice = choice ? choice->within(recording.duration) : std::nullopt;
    unsaved_[recording.hash] =
        choice ? std::optional(Record{place, recording.duration, *choice}) : std::nullopt;
    sync();
}

void PreviewChoices::recognise(const RecordingIdentity& recording) {
    constexpr Seconds kSameLength{0.05};
    const QString place = placeOf(recording);
    if (const auto known = records_.find(recording.hash); known != records_.end()) {
        if (const Record& record = known->second; record.file != place && !QFileInfo::exists(record.file)) {
            set(recording, record.choice);
        }
        return;
    }
    const auto retagged = std::ranges::find_if(records_, [&](const auto& each) {
        return each.second.file == place &&
               std::chrono::abs(each.second.duration - recording.duration) < kSameLength;
    });
    if (retagged != records_.end()) {
        set(recording, retagged->second.choice);
    }
}

void PreviewChoices::sync() {
    const auto applyUnsaved = [this] {
        for (const auto& [hash, record] : unsaved_) {
            records_.erase(hash);
            if (record) {
                records_[hash] = *record;
            }
        }
    };
    try {
        read();
        applyUnsaved();
        if (!unsaved_.empty()) {
            write();
            unsaved_.clear();
        }
        notices_.withdraw(kChoicesTopic);
    } catch (const Error& error) {
        applyUnsaved();
        notices_.fail(kChoicesTopic,
                      (unsaved_.empty() ? tr("The previews that you chose earlier are not available. %1")
                                        : tr("Your choice of previews is not saved, and holds only until you "
                                             "close Refrain. %1"))
                          .arg(toQString(error.what())));
        notices_.offer(kChoicesTopic, tr("Try Again"), [this] { sync(); });
    }
    emit changed();
}

std::optional<PreviewChoices::Records> PreviewChoices::recordsIn(const QJsonObject& root) {
    if (root["version"].toInt() != kChoicesVersion || !root["previews"].isObject()) {
        return {};
    }
    Records records;
    const QJsonObject previews = root["previews"].toObject();
    for (auto each = previews.begin(); each != previews.end(); ++each) {
        const QJsonObject fields = each.value().toObject();
        PreviewChoice choice{Seconds(fields["start"].toDouble(-1))};
        if (fields.contains("end")) {
            choice.end = Seconds(fields["end"].toDouble(-1));
        }
        const Seconds duration(fields["duration"].toDouble());
        if (choice.start < Seconds(0) || choice.start >= choice.end.value_or(duration) ||
            choice.end > duration || duration > std::chrono::days(365)) {
            return {};
        }
        records[each.key().toStdString()] = {fields["file"].toString(), duration, choice};
    }
    return records;
}

void PreviewChoices::read() {
    std::error_code code;
    if (std::filesystem::status(file(), code).type() == std::filesystem::file_type::not_found) {
        return;
    }
    const std::string bytes =
        std::filesystem::file_size(file(), code) == 0 ? "" : readBytes(file(), kMostChoicesBytes);
    const QJsonObject root = QJsonDocument::fromJson(QByteArray::fromStdString(bytes)).object();
    if (root["version"].toInt() > kChoicesVersion) {
        throw InputError(file(), tr("a newer version of Refrain wrote it").toStdString());
    }
    if (std::optional<Records> records = recordsIn(root)) {
        records_ = std::move(*records);
        return;
    }
    const std::filesystem::path aside = file().replace_extension(
        QDateTime::currentDateTime().toString("'damaged'-yyyyMMdd-HHmmsszzz'.json'").toStdString());
    std::filesystem::rename(file(), aside, code);
    if (code) {
        throw InputError(file(), tr("it is damaged").toStdString());
    }
    notices_.fail(kDamagedChoicesTopic,
                  tr("The file of the previews that you chose is damaged, so choices may be missing. It is "
                     "kept as \"%1\".")
                      .arg(pathText(aside)));
    unsaved_.insert(records_.begin(), records_.end());
}

void PreviewChoices::write() const {
    QJsonObject previews;
    for (const auto& [hash, record] : records_) {
        QJsonObject fields{{"file", record.file},
                           {"duration", record.duration.count()},
                           {"start", record.choice.start.count()}};
        if (record.choice.end) {
            fields["end"] = record.choice.end->count();
        }
        previews[toQString(hash)] = fields;
    }
    makeFolder(file().parent_path());
    writeFile(file(), QJsonDocument(QJsonObject{{"version", kChoicesVersion}, {"previews", previews}})
                          .toJson()
                          .toStdString());
}

}  // namespace refrain::ui
