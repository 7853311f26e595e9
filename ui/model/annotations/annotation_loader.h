#pragma once

#include <deque>
#include <filesystem>

#include "engine/annotations/reading.h"
#include "ui/model/jobs/job_tracker.h"

namespace refrain::ui {

class Document;
class Lanes;
class Notices;

/// Reads annotation files into lanes, in the background and in the order given, once the document's length
/// is known. It also keeps up the warning about annotations that do not fit that length.
class AnnotationLoader : public QObject {
    Q_OBJECT

public:
    /// The topic of the notice that shifting a lane may settle.
    static constexpr auto kLengthTopic = "annotation-length";

    AnnotationLoader(const Document& document, Lanes& lanes, JobTracker& jobs, Notices& notices);

    void load(const std::filesystem::path& file, const AnnotationOptions& options = {});
    /// Loads the annotation that lies beside the open input under its name, if there is one.
    void loadBeside();

    /// The first lane that the warning about length concerns.
    [[nodiscard]] std::optional<int> misfit() const;

signals:
    void loaded(const std::filesystem::path& file);
    /// The file can be read in more than one way. `message` says why; load() it again with other options.
    void ambiguous(const std::filesystem::path& file, const refrain::AnnotationOptions& options,
                   const QString& message);

private:
    struct Order {
        std::optional<std::filesystem::path> file;  ///< Empty for the one beside the input.
        AnnotationOptions options;
    };

    void proceed();
    void read(const Job& job, const std::filesystem::path& file, const AnnotationOptions& options);
    void checkLength();

    const Document& document_;
    Lanes& lanes_;
    Notices& notices_;
    std::deque<Order> orders_;
    QString lengthWarning_;
    Worker worker_;
};

}  // namespace refrain::ui
