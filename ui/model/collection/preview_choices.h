#pragma once

#include <map>
#include <optional>

#include "ui/model/jobs/notices.h"

class QJsonObject;

namespace refrain::ui {

/// A preview that the user has chosen in place of Refrain's.
struct PreviewChoice {
    Seconds start{};
    std::optional<Seconds> end;  ///< Without one, it is as long as the other previews.

    /// From "1:05" or "1:05-1:35". Nothing unless `text` is such a start, or a range that has a length.
    [[nodiscard]] static std::optional<PreviewChoice> parse(QString text);
    /// What parse() reads, to at most `decimals` places of the second.
    [[nodiscard]] QString text(int decimals) const;
    /// Cut at the end of a recording. Nothing if it would start there or later.
    [[nodiscard]] std::optional<PreviewChoice> within(Seconds duration) const;

    friend bool operator==(const PreviewChoice&, const PreviewChoice&) = default;
};

/// What a recording is known again by.
struct RecordingIdentity {
    std::filesystem::path file;
    std::string hash;  ///< Of its Fingerprint.
    Seconds duration{};
};

/// The previews that the user has chosen, in one file for all collections and windows. They belong to a
/// recording's content, and so survive a change of its name. Faults become notices, and a file that cannot be
/// understood is never overwritten.
class PreviewChoices : public QObject {
    Q_OBJECT

public:
    explicit PreviewChoices(Notices& notices) : notices_(notices) {}

    /// Among the user's data, as caches may be emptied at any time.
    [[nodiscard]] static std::filesystem::path file();

    [[nodiscard]] std::optional<PreviewChoice> of(const std::string& hash) const;
    void set(const RecordingIdentity& recording, std::optional<PreviewChoice> choice);
    /// Notes a recording's new name, or hands it the choice of the file that had its name and length. That is
    /// the same recording with other tags.
    void recognise(const RecordingIdentity& recording);
    /// Reads what other windows have chosen, and writes what is not yet saved.
    void sync();

signals:
    void changed();

private:
    struct Record {
        QString file;  ///< Where the recording was last seen.
        Seconds duration{};
        PreviewChoice choice;
    };
    using Records = std::map<std::string, Record>;  ///< By hash.

    [[nodiscard]] static std::optional<Records> recordsIn(const QJsonObject& root);
    void read();
    void write() const;

    Notices& notices_;
    Records records_;
    std::map<std::string, std::optional<Record>> unsaved_;  ///< Nothing stands for a removal.
};

}  // namespace refrain::ui
