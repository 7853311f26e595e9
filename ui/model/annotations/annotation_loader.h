#pragma once

#include <set>

#include "engine/annotations/reading.h"
#include "ui/model/annotations/lanes.h"

namespace refrain::ui {

/// Reads annotation files into lanes, in the background and in the order given, once the document's length
/// is known. It warns of each file that does not fit that length, for as long as its lanes do not.
class AnnotationLoader : public QObject {
    Q_OBJECT

public:
    AnnotationLoader(const Document& document, Lanes& lanes, JobTracker& jobs, Notices& notices);

    void load(const std::filesystem::path& file, const AnnotationOptions& options = {});
    /// Loads the annotation that lies beside the open input under its name, if there is one.
    void loadBeside();

signals:
    void loaded(const std::filesystem::path& file);
    /// The user must say how the file is to be read, or wants to. `message` says why; load() it again with
    /// other options.
    void ambiguous(const std::filesystem::path& file, const refrain::AnnotationOptions& options,
                   const QString& message);
    /// The user wants to shift the lanes of a file that does not fit.
    void shiftWanted(const std::filesystem::path& file);

private:
    struct PendingFile {
        std::optional<std::filesystem::path> file;  ///< Empty for the one beside the input.
        AnnotationOptions options;
    };

    void proceed();
    void read(const Job& job, const std::filesystem::path& file, const AnnotationOptions& options);
    /// Puts a button beside the file's notice, if `message` names an option that settles a doubt.
    bool offerOptions(const std::filesystem::path& file, const AnnotationOptions& options,
                      const QString& message);
    [[nodiscard]] std::optional<std::string> misfitOf(const std::filesystem::path& file) const;
    void warnOfMisfit(const std::filesystem::path& file);

    const Document& document_;
    Lanes& lanes_;
    Notices& notices_;
    std::deque<PendingFile> pending_;
    std::map<std::filesystem::path, std::vector<Layer>> guessed_;  ///< What a second reading replaces.
    std::set<std::filesystem::path> misfits_;
    Worker worker_;
};

}  // namespace refrain::ui
