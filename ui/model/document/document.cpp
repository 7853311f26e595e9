#include "ui/model/document/document.h"

#include "ui/model/core/indices.h"
#include "ui/model/core/user_folders.h"
#include "ui/model/jobs/priority.h"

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
    recordingTimer_.setInterval(std::chrono::milliseconds(250));
    connect(&recordingTimer_, &QTimer::timeout, this, &Document::followRecording);
    connect(&analysisWorker_, &Worker::cancelled, this, [this] {
        if (analyzing_) {
            finishAnalysis(nullptr, true);
            notices_.warn(kAnalysisTopic,
                          analysis_ ? tr("The analysis was cancelled, so pieces, lanes and exports end at "
                                         "%1. Analyse Again (F5) takes it up.")
                                          .arg(timeText(analysis_->axis.extent.end))
                                    : tr("The analysis was cancelled. Analyse Again (F5) takes it up."));
        }
    });
}

Document::Candidate Document::examine(const Input& input, const Request& request,
                                      std::shared_ptr<Recording> recording, const Task& task) {
    const auto cache = std::make_shared<ResultCache>(userCache(), input, task);
    const InputKind kind = kindOf(input);
    if (kind == InputKind::Recording && !recording) {
        recording = std::make_shared<Recording>(input.file, task, Recording::Loading::Later);
    }
    Candidate candidate{.cache = cache,
                        .pipeline = std::make_shared<Pipeline>(input, cache, recording),
                        .request = request,
                        .plan = planOf(request, kind),
                        .recording = recording};
    if (kind == InputKind::Recording) {
        if (input.excerpt != Excerpt{}) {
            requireSound(input, task);
        }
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

void Document::open(const Input& input, const Request& request, const std::function<void()>& then,
                    const std::function<bool()>& mayReplace) {
    openWorker_.start([this, input, request, then, mayReplace](const Job& job) {
        lowerPriority();  // The pool of threads is likely to start here.
        job.post([this, then, mayReplace, candidate = examine(input, request, nullptr, job.task())] {
            if (mayReplace && !mayReplace()) {
                return;
            }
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
    openWorker_.start([this, changed, request = request_, recording = recording_](const Job& job) {
        job.post([this, candidate = examine(changed, request, recording, job.task())] {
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
    loading_ = false;
    notices_.clear();
    pipeline_ = candidate.pipeline;
    fingerprint_ = candidate.cache ? candidate.cache->fingerprint() : Fingerprint();
    duration_ = candidate.duration;
    recording_ = candidate.recording;
    emit opened();
    emit recordingChanged();
    replacePipeline(candidate);
}

void Document::replacePipeline(const Candidate& candidate) {
    analysisWorker_.abandon();
    cache_ = candidate.cache;
    pipeline_ = candidate.pipeline;
    request_ = candidate.request;
    plan_ = candidate.plan;
    parts_ = {};
    wholeExtent_.reset();
    piece_.reset();
    analysis_ = nullptr;
    emit inputChanged();
    emit requestChanged();
    emit pieceChanged();
    emit extentChanged();
    emit chromaChanged();
    emit similarityChanged();
    emit scapeChanged();
    emit analysisChanged();
    startAnalysis();
}

Seconds Document::estimatedDuration() const {
    return duration_.value_or(recording_ ? recording_->duration() : Seconds(0));
}

TimeSpan Document::wholeExtent() const {
    if (wholeExtent_) {
        return *wholeExtent_;
    }
    const Seconds end =
        std::max(estimatedDuration(), parts_.all().empty() ? Seconds(0) : parts_.all().back().extent.end);
    const TimeSpan range = input().excerpt.range.value_or(TimeSpan{Seconds(0), end});
    return {std::min(range.start, end), std::min(range.end, end)};
}

const Part* Document::part() const {
    if (piece_) {
        return parts_.at(piece_->centre());
    }
    return parts_.all().size() == 1 && !parts_.all().front().pipeline.isPiece() ? &parts_.all().front()
                                                                                : nullptr;
}

std::vector<ScapePlot> Document::scapes() const {
    std::vector<ScapePlot> plots;
    for (const Part& each : parts_.all()) {
        if (each.scape && (!piece_ || overlap(each.extent, *piece_) > Seconds(0))) {
            plots.push_back(*each.scape);
        }
    }
    return plots;
}

std::shared_ptr<const Chromagram> Document::chroma() const {
    return part() != nullptr ? part()->chroma : nullptr;
}

std::optional<ScapePlot> Document::scape() const { return part() != nullptr ? part()->scape : std::nullopt; }

std::shared_ptr<const Similarity> Document::similarity() const {
    return scape() ? scape()->similarity() : nullptr;
}

std::span<const Piece> Document::pieces() const {
    return analysis_ ? std::span(analysis_->result.pieces) : std::span<const Piece>();
}

std::optional<int> Document::piece() const {
    return indexWhere(pieces(), [this](const Piece& each) { return each.span == piece_; });
}

void Document::choosePiece(std::optional<int> index) {
    const std::optional<TimeSpan> span = index ? std::optional(pieces()[*index].span) : std::nullopt;
    if (std::exchange(piece_, span) != span) {
        emit pieceChanged();
        emit extentChanged();
        emit scapeChanged();
    }
}

Request Document::carriedRequest() const {
    Request request = request_;
    request.passage.reset();
    return request;
}

std::span<const Thumbnail> Document::thumbnails() const {
    if (const std::optional<int> index = piece()) {
        return pieces()[*index].thumbnails;
    }
    return analysis_ ? std::span(analysis_->result.thumbnails) : std::span<const Thumbnail>();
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
    loading_ = loading_ && decodeWorker_.busy();
    startAnalysis();
}

void Document::loadRecording() {
    followRecording();
    if (!recording_ || recording_->complete() || std::exchange(loading_, true)) {
        return;
    }
    notices_.withdraw(kSoundTopic);
    decodeWorker_.start([this, recording = recording_](const Job& job) {
        lowerPriority();
        recording->load(job.task());
        job.post([this] { followRecording(); });
    });
    recordingTimer_.start();
}

void Document::followRecording() {
    const bool complete = recording_ && recording_->complete();
    if (!recording_ || complete || (!analyzing_ && !decodeWorker_.busy())) {
        recordingTimer_.stop();
    }
    if (complete && duration_ != recording_->duration()) {
        duration_ = recording_->duration();
        emit extentChanged();
    }
    emit waveformChanged();
}

void Document::startAnalysis() {
    analyzing_ = isOpen();
    growing_ = false;
    notices_.withdraw(kAnalysisTopic);
    emit analyzingChanged(false);
    if (!isOpen()) {
        return;
    }
    recordingTimer_.start();
    analysisWorker_.start([this, cache = cache_, pipeline = pipeline_, request = request_,
                           settings = plan_.settings](const Job& job) {
        lowerPriority();
        std::vector<Pipeline> parts;  // They must last until they are cached.
        const auto begins = [&](Pipeline& part) { runStages(job, parts.emplace_back(part), settings); };
        const auto grows = [&](const Analysis& soFar) {
            job.post([this, analysis = std::make_shared<const Analysis>(soFar)] {
                // A complete list of pieces stays until its successor is complete.
                if (pieces().empty() || growing_ || !wholeExtent_) {
                    growing_ = true;
                    setAnalysis(analysis);
                }
            });
        };
        const auto analysis =
            std::make_shared<const Analysis>(cache->analyze(*pipeline, request, job.task(), {begins, grows}));
        std::vector<ScapePlot> plots;
        std::ranges::transform(parts, std::back_inserter(plots),
                               [&](Pipeline& part) { return part.scape(settings, job.task()); });
        job.post([this, analysis, plots] {
            std::ranges::for_each(plots, [this](const ScapePlot& plot) { setScape(plot); });
            finishAnalysis(analysis, false);
            notices_.warn(kAnalysisTopic, analysis->result.warnings);
        });
        job.task().report(QT_TRANSLATE_NOOP("Engine", "Caching"), 0);
        cache->keep(*pipeline, *analysis, job.task());
    });
}

void Document::runStages(const Job& job, Pipeline& part, const Settings& settings) {
    // The progress of a piece would hide that of the whole.
    const Task task = part.isPiece() ? job.task().quiet() : job.task();
    if (part.kind() != InputKind::Matrix) {
        job.post([this, part, chroma = part.chroma(settings, task)] { setChroma(part, chroma); });
    }
    const ScapePlot known = part.scape(settings, task);
    job.post([this, part, known] { setScape(part, known); });
    if (known.frames() > 0 && known.resolutionAt({0, known.frames() - 1}) == 0) {
        if (const auto coarse = known.sharpened(ScapeRegion::whole(known.frames()), task)) {
            job.post([this, coarse] { setScape(*coarse); });
        }
    }
}

void Document::setWholeExtent(TimeSpan extent) {
    wholeExtent_ = extent;
    if (!duration_ && !input().excerpt.range) {
        duration_ = extent.end;
    }
    emit extentChanged();
}

void Document::setChroma(const Pipeline& part, const std::shared_ptr<const Chromagram>& chroma) {
    if (std::exchange(parts_.place(part, chroma->axis.extent).chroma, chroma) != chroma) {
        emit chromaChanged();
    }
    if (!part.isPiece()) {
        setWholeExtent(chroma->axis.extent);
        loadRecording();  // The analysis decodes no more of it.
    }
}

void Document::setScape(const Pipeline& part, const ScapePlot& plot) {
    const TimeSpan extent = plot.similarity()->axis.extent;
    const std::optional<ScapePlot> before = std::exchange(parts_.place(part, extent).scape, plot);
    if (!before || before->similarity() != plot.similarity() || before->steps() != plot.steps()) {
        if (!part.isPiece()) {
            wholeExtent_ = extent;
        }
        emit extentChanged();
        emit similarityChanged();
    }
    emit scapeChanged();
}

void Document::setScape(const ScapePlot& plot) {
    if (const Part* part = parts_.at(plot.similarity()->axis.extent.centre())) {
        setScape(Pipeline(part->pipeline), plot);
    }
}

void Document::setAnalysis(std::shared_ptr<const Analysis> analysis) {
    analysis_ = std::move(analysis);
    if (piece_ && !piece()) {
        choosePiece({});
    }
    emit analysisChanged();
}

void Document::finishAnalysis(const std::shared_ptr<const Analysis>& analysis, bool cancelled) {
    analyzing_ = false;
    // The pieces that were found before a cancellation or a failure stay.
    if (!std::exchange(growing_, false) || analysis) {
        setAnalysis(analysis);
    }
    if (analysis && !analysis->result.pieces.empty()) {
        setWholeExtent(analysis->axis.extent);
        if (parts_.dropIf([&](const Part& part) {
                return std::ranges::count(pieces(), part.extent, &Piece::span) == 0;
            })) {
            emit chromaChanged();
            emit similarityChanged();
            emit scapeChanged();
        }
    }
    if (!cancelled) {
        loadRecording();
    }
    emit analyzingChanged(cancelled);
}

}  // namespace refrain::ui
