#include "ui/model/document/document.h"

#include "ui/model/core/user_folders.h"

namespace refrain::ui {
namespace {

constexpr auto kRequestTopic = "request";
constexpr auto kAnalysisTopic = "analysis";
constexpr auto kSoundTopic = "recording";

/// Throws InputError unless the excerpt's first block can be decoded.
void requireSound(const Input& input, const Task& task) {
    struct Heard : std::exception {};
    constexpr int kAnyRate = 22'050;
    try {
        streamMono({input.file, input.excerpt}, {{kAnyRate, [](std::span<const float>) { throw Heard(); }}},
                   task);
    } catch (const Heard&) {
        return;
    }
}

}  // namespace

Document::Document(JobTracker& jobs, Notices& notices)
    : notices_(notices), plan_(planOf({}, InputKind::Recording)) {
    jobs.watch(openWorker_, JobTracker::Kind::Awaited, kOpeningTopic);
    jobs.watch(analysisWorker_, JobTracker::Kind::Awaited, kAnalysisTopic);
    jobs.watch(decodeWorker_, JobTracker::Kind::Awaited, kSoundTopic);
    connect(&analysisWorker_, &Worker::failed, this, [this] { finishAnalysis(nullptr, false); });
    connect(&analysisWorker_, &Worker::cancelled, this, [this] {
        if (analyzing_) {
            finishAnalysis(nullptr, true);
            notices_.warn(kAnalysisTopic, tr("The analysis was cancelled. Analyse Again (F5) takes it up."));
        }
    });
}

Document::Candidate Document::examine(const Input& input, const Request& request, const Task& task) {
    const auto cache = std::make_shared<ResultCache>(userCache(), input, task);
    Candidate candidate{
        .cache = cache, .pipeline = std::make_shared<Pipeline>(input, cache), .request = request};
    candidate.plan = planOf(request, candidate.pipeline->kind());
    if (candidate.pipeline->kind() == InputKind::Recording) {
        requireSound(input, task);
        return candidate;
    }
    candidate.duration = candidate.pipeline->axis(candidate.plan.settings, task).extent.end;
    if (input.excerpt.range) {
        Input whole = input;
        whole.excerpt = {};
        candidate.duration = Pipeline(whole).axis(candidate.plan.settings, task).extent.end;
    }
    return candidate;
}

void Document::open(const Input& input, const Request& request, const std::function<void()>& then) {
    openWorker_.start([this, input, request, then](const Job& job) {
        job.post([this, then, candidate = examine(input, request, job.task())] {
            replaceFile(candidate);
            if (then) {
                then();
            }
        });
    });
}

void Document::setExcerpt(const Excerpt& excerpt) {
    if (!isOpen()) {
        return;
    }
    Input changed = input();
    changed.excerpt = excerpt;
    openWorker_.start([this, changed, request = request_](const Job& job) {
        job.post([this, candidate = examine(changed, request, job.task())] {
            notices_.withdraw(kOpeningTopic);
            // The request may have changed meanwhile, and its passage may lie outside the new range.
            replacePipeline({candidate.cache, candidate.pipeline, carriedRequest(), plan_});
        });
    });
}

void Document::close() {
    openWorker_.abandon();
    replaceFile({.plan = planOf({}, InputKind::Recording)});
}

void Document::replaceFile(const Candidate& candidate) {
    decodeWorker_.abandon();
    notices_.clear();
    pipeline_ = candidate.pipeline;
    fingerprint_ = candidate.cache ? candidate.cache->fingerprint() : Fingerprint();
    duration_ = candidate.duration;
    recording_ = nullptr;
    emit opened();
    emit recordingChanged();
    replacePipeline(candidate);
    loadRecording();
}

void Document::replacePipeline(const Candidate& candidate) {
    analysisWorker_.abandon();
    cache_ = candidate.cache;
    pipeline_ = candidate.pipeline;
    request_ = candidate.request;
    plan_ = candidate.plan;
    chroma_ = nullptr;
    similarity_ = nullptr;
    scape_.reset();
    analysis_ = nullptr;
    emit inputChanged();
    emit requestChanged();
    emit extentChanged();
    emit chromaChanged();
    emit similarityChanged();
    emit scapeChanged();
    emit analysisChanged();
    startAnalysis();
}

TimeSpan Document::extent() const {
    if (similarity_) {
        return similarity_->axis.extent;
    }
    if (chroma_) {
        return chroma_->axis.extent;
    }
    const Seconds end = duration_.value_or(Seconds(0));
    const TimeSpan range = input().excerpt.range.value_or(TimeSpan{Seconds(0), end});
    return {std::min(range.start, end), std::min(range.end, end)};
}

Request Document::carriedRequest() const {
    Request request = request_;
    request.passage.reset();
    return request;
}

std::span<const Thumbnail> Document::thumbnails() const {
    return analysis_ ? analysis_->result.thumbnails : std::span<const Thumbnail>();
}

void Document::setRequest(const Request& request) {
    try {
        plan_ = planOf(request, pipeline_ ? pipeline_->kind() : InputKind::Recording);
        request_ = request;
        notices_.withdraw(kRequestTopic);
        startAnalysis();
    } catch (const Error& error) {
        notices_.fail(kRequestTopic, error.what());
    }
    // Also after a refusal, so that the controls return to what holds.
    emit requestChanged();
}

void Document::setMethod(const std::string& name) { setRequest({.method = name}); }

void Document::setPreset(const std::string& name) {
    setRequest({.method = request_.method, .preset = name, .passage = request_.passage});
}

void Document::setParameter(const Parameter& parameter, const ParameterValue& value) {
    if (value == plan_.settings.value(parameter)) {
        return;
    }
    Request changed = request_;
    changed.settings.set(parameter, value);
    setRequest(changed);
}

void Document::analyzeAgain() {
    startAnalysis();
    if (!recording_) {
        loadRecording();
    }
}

void Document::loadRecording() {
    if (!holds(InputKind::Recording)) {
        return;
    }
    notices_.withdraw(kSoundTopic);
    decodeWorker_.start([this, file = pipeline_->input().file](const Job& job) {
        job.post([this, recording = std::make_shared<const Recording>(file, job.task())] {
            recording_ = recording;
            duration_ = recording->duration();
            emit extentChanged();
            emit recordingChanged();
        });
    });
}

void Document::startAnalysis() {
    analyzing_ = isOpen();
    notices_.withdraw(kAnalysisTopic);
    emit analyzingChanged(false);
    if (!isOpen()) {
        return;
    }
    analysisWorker_.start(
        [this, cache = cache_, pipeline = pipeline_, request = request_, plan = plan_](const Job& job) {
            prepareFeatures(*pipeline, plan, job.task());
            runStages(job, *pipeline, plan.settings);
            const auto analysis =
                std::make_shared<const Analysis>(cache->analyze(*pipeline, request, job.task()));
            job.post([this, analysis, plot = pipeline->scape(plan.settings, job.task())] {
                setScape(plot);
                finishAnalysis(analysis, false);
                notices_.warn(kAnalysisTopic, analysis->result.warnings);
            });
            job.task().report(QT_TRANSLATE_NOOP("Engine", "Caching"), 0);
            cache->keep(*pipeline, *analysis, job.task());
        });
}

void Document::runStages(const Job& job, Pipeline& pipeline, const Settings& settings) {
    if (pipeline.kind() != InputKind::Matrix) {
        job.post([this, chroma = pipeline.chroma(settings, job.task())] { setChroma(chroma); });
    }
    const ScapePlot known = pipeline.scape(settings, job.task());
    job.post([this, known] { setScape(known); });
    if (known.frames() > 0 && known.resolutionAt({0, known.frames() - 1}) == 0) {
        if (const auto coarse = known.sharpened(ScapeRegion::whole(known.frames()), job.task())) {
            job.post([this, coarse] { setScape(*coarse); });
        }
    }
}

void Document::setChroma(std::shared_ptr<const Chromagram> chroma) {
    if (chroma == chroma_) {
        return;
    }
    chroma_ = std::move(chroma);
    if (!duration_ && !input().excerpt.range) {
        duration_ = chroma_->axis.extent.end;
    }
    emit extentChanged();
    emit chromaChanged();
}

void Document::setScape(const ScapePlot& plot) {
    const bool sameFamilies = scape_ && plot.similarity() == similarity_ && plot.steps() == scape_->steps();
    scape_ = plot;
    if (!sameFamilies) {
        similarity_ = plot.similarity();
        emit extentChanged();
        emit similarityChanged();
    }
    emit scapeChanged();
}

void Document::finishAnalysis(std::shared_ptr<const Analysis> analysis, bool cancelled) {
    analyzing_ = false;
    analysis_ = std::move(analysis);
    emit analysisChanged();
    emit analyzingChanged(cancelled);
}

}  // namespace refrain::ui
