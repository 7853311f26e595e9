#include "ui/model/annotations/annotation_loader.h"

#include "ui/model/annotations/lanes.h"
#include "ui/model/core/strings.h"
#include "ui/model/document/document.h"

namespace refrain::ui {
namespace {

/// The reader names the option that would settle a doubt.
bool namesAnOption(const QString& message) {
    const std::string flagged = withFlags(message.toStdString());
    return std::ranges::any_of(std::array{"--columns", "--time-unit", "--encoding", "--decimal"},
                               [&](const char* flag) { return flagged.find(flag) != std::string::npos; });
}

}  // namespace

AnnotationLoader::AnnotationLoader(const Document& document, Lanes& lanes, JobTracker& jobs, Notices& notices)
    : document_(document), lanes_(lanes), notices_(notices) {
    // Connected before the tracker hears of it, so that there is no idle moment between two files.
    connect(&worker_, &Worker::busyChanged, this, &AnnotationLoader::proceed);
    jobs.watch(worker_, JobTracker::Kind::Quiet);
    connect(&worker_, &Worker::failed, this,
            [this](const QString& why) { notices_.fail("annotation", why); });
    connect(&document, &Document::opened, this, [this] {
        orders_.clear();
        worker_.abandon();
    });
    connect(&document, &Document::extentChanged, this, &AnnotationLoader::proceed);
    connect(&lanes, &Lanes::annotationsChanged, this, &AnnotationLoader::checkLength);
}

void AnnotationLoader::load(const std::filesystem::path& file, const AnnotationOptions& options) {
    if (!document_.isOpen()) {
        notices_.fail("annotation", tr("Open a recording before its annotation \"%1\".").arg(pathText(file)));
        return;
    }
    orders_.push_back({file, options});
    proceed();
}

void AnnotationLoader::loadBeside() {
    orders_.emplace_back();
    proceed();
}

void AnnotationLoader::proceed() {
    if (orders_.empty() || worker_.busy() || !document_.duration()) {
        return;
    }
    Order order = std::move(orders_.front());
    orders_.pop_front();
    order.options.duration = document_.duration();
    worker_.start([this, order, input = document_.input().file](const Job& job) {
        if (const auto file = order.file ? order.file : annotationBeside(input)) {
            read(job, *file, order.options);
        }
    });
}

void AnnotationLoader::read(const Job& job, const std::filesystem::path& file,
                            const AnnotationOptions& options) {
    const QString topic = "annotation " + pathText(file);
    try {
        job.post([this, topic, file, annotation = readAnnotation(file, options)] {
            notices_.warn(topic, annotation.warnings);
            lanes_.addLoaded(annotation.layers);
            emit loaded(file);
        });
    } catch (const Error& error) {
        job.post([this, topic, file, options, message = QString::fromUtf8(error.what())] {
            notices_.fail(topic, message);
            if (namesAnOption(message)) {
                emit ambiguous(file, options, message);
            }
        });
    }
}

std::optional<int> AnnotationLoader::misfit() const {
    const std::optional<int> lane = lanes_.referenceLane();
    const std::optional<Seconds> duration = document_.duration();
    return lane && duration && lengthWarning(*lanes_.all()[*lane].layer, *duration) ? lane : std::nullopt;
}

void AnnotationLoader::checkLength() {
    // An annotation that is being written is expected to stop short, so an edit never raises the warning.
    if (const auto lane = misfit(); !lane) {
        lengthWarning_.clear();
        notices_.withdraw(kLengthTopic);
    } else if (const QString warning =
                   toQString(*lengthWarning(*lanes_.all()[*lane].layer, *document_.duration()));
               warning != lengthWarning_ && worker_.busy()) {
        lengthWarning_ = warning;
        notices_.warn(kLengthTopic, warning);
    }
}

}  // namespace refrain::ui
