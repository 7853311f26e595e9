#include "ui/model/annotations/annotation_loader.h"

#include "ui/model/core/messages.h"

namespace refrain::ui {
namespace {

QString topicOf(const std::filesystem::path& file) { return "annotation " + pathText(file); }
QString lengthTopicOf(const std::filesystem::path& file) { return "annotation-length " + pathText(file); }

}  // namespace

AnnotationLoader::AnnotationLoader(const Document& document, Lanes& lanes, JobTracker& jobs, Notices& notices)
    : document_(document), lanes_(lanes), notices_(notices) {
    // Connected before the tracker hears of it, so that there is no idle moment between two files.
    connect(&worker_, &Worker::busyChanged, this, &AnnotationLoader::proceed);
    jobs.watch(worker_, JobTracker::Kind::Quiet, "annotation");
    connect(&document, &Document::opened, this, [this] {
        pending_.clear();
        guessed_.clear();
        misfits_.clear();
        worker_.abandon();
    });
    connect(&document, &Document::extentChanged, this, &AnnotationLoader::proceed);
    connect(&lanes, &Lanes::annotationsChanged, this, [this] {
        // An annotation that is being written is expected to stop short, so an edit never raises the warning.
        for (const std::filesystem::path& file : misfits_) {
            if (!misfitOf(file)) {
                notices_.withdraw(lengthTopicOf(file));
            }
        }
    });
}

void AnnotationLoader::load(const std::filesystem::path& file, const AnnotationOptions& options) {
    if (!document_.isOpen()) {
        notices_.fail("annotation", tr("Open a recording before its annotation \"%1\".").arg(pathText(file)));
        return;
    }
    pending_.push_back({file, options});
    proceed();
}

void AnnotationLoader::loadBeside() {
    pending_.emplace_back();
    proceed();
}

void AnnotationLoader::proceed() {
    if (pending_.empty() || worker_.busy() || !document_.duration()) {
        return;
    }
    PendingFile next = std::move(pending_.front());
    pending_.pop_front();
    next.options.duration = document_.duration();
    worker_.start([this, next, input = document_.input().file](const Job& job) {
        if (const auto file = next.file ? next.file : annotationBeside(input)) {
            read(job, *file, next.options);
        }
    });
}

void AnnotationLoader::read(const Job& job, const std::filesystem::path& file,
                            const AnnotationOptions& options) {
    try {
        job.post([this, file, options, annotation = readAnnotation(file, options)] {
            notices_.warn(topicOf(file), annotation.warnings);
            lanes_.addLoaded(annotation, file, std::exchange(guessed_[file], {}));
            warnOfMisfit(file);
            for (const std::string& warning : annotation.warnings) {
                if (offerOptions(file, options, toQString(warning))) {
                    guessed_[file] = annotation.layers;
                }
            }
            emit loaded(file);
        });
    } catch (const Error& error) {
        job.post([this, file, options, message = toQString(error.what())] {
            notices_.fail(topicOf(file), message);
            if (offerOptions(file, options, message)) {
                emit ambiguous(file, options, message);
            }
        });
    }
}

bool AnnotationLoader::offerOptions(const std::filesystem::path& file, const AnnotationOptions& options,
                                    const QString& message) {
    const bool helps = mentionsAny(message, {"columns", "time-unit", "encoding", "decimal"});
    if (helps) {
        notices_.offer(topicOf(file), tr("Reading Options…"),
                       [this, file, options, message] { emit ambiguous(file, options, message); });
    }
    return helps;
}

std::optional<std::string> AnnotationLoader::misfitOf(const std::filesystem::path& file) const {
    // A file fits if its longest layer does: another may hold only the choruses.
    Layer longest{utf8Of(file.filename())};
    for (const Lane& lane : lanes_.all()) {
        if (lane.traits.source == file && endOf(lane.layer->sections) > endOf(longest.sections)) {
            longest.sections = lane.layer->sections;
        }
    }
    const std::optional<Seconds> duration = document_.duration();
    return duration && !longest.sections.empty() ? lengthWarning(longest, *duration) : std::nullopt;
}

void AnnotationLoader::warnOfMisfit(const std::filesystem::path& file) {
    if (const auto warning = misfitOf(file)) {
        misfits_.insert(file);
        notices_.warn(lengthTopicOf(file), toQString(*warning));
        notices_.offer(lengthTopicOf(file), tr("Unlock and Shift…"),
                       [this, file] { emit shiftWanted(file); });
    }
}

}  // namespace refrain::ui
