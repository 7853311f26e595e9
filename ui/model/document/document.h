#pragma once

#include <QTimer>

#include "engine/audio/recording.h"
#include "engine/cache/result_cache.h"
#include "ui/model/document/parts.h"
#include "ui/model/jobs/job_tracker.h"

namespace refrain::ui {

/// The open input, what is asked of it, and each result as soon as it is ready. No call waits for the
/// engine. A result is null until its first version arrives, and stays while its successor is computed.
class Document : public QObject {
    Q_OBJECT

public:
    /// The topic of the notice about an input that could not be opened.
    static constexpr auto kOpeningTopic = "opening";

    Document(JobTracker& jobs, Notices& notices);

    /// Tries `input` in the background. Only if it can be read does it replace what is open: then opened() is
    /// emitted and `then` is called. Otherwise a notice says why, and nothing else changes.
    /// `mayReplace` is asked in between, so that nobody is asked about a file that is then refused.
    void open(const Input& input, const Request& request, const std::function<void()>& then = {},
              const std::function<bool()>& mayReplace = {});
    /// Analyses another range or channel of the same file.
    void setExcerpt(const Excerpt& excerpt);
    void close();

    [[nodiscard]] bool isOpen() const { return pipeline_ != nullptr; }
    [[nodiscard]] bool holds(InputKind kind) const { return pipeline_ && pipeline_->kind() == kind; }
    /// Null unless isOpen().
    [[nodiscard]] const std::shared_ptr<Pipeline>& pipeline() const { return pipeline_; }
    /// Of pipeline().
    [[nodiscard]] const std::shared_ptr<ResultCache>& cache() const { return cache_; }
    [[nodiscard]] Input input() const { return pipeline_ ? pipeline_->input() : Input{}; }
    /// Of the file as it was when it was opened.
    [[nodiscard]] const Fingerprint& fingerprint() const { return fingerprint_; }
    /// Of the whole file, once that is known.
    [[nodiscard]] std::optional<Seconds> duration() const { return duration_; }
    /// The same, or until then what the file's header says; 0 if nothing does.
    [[nodiscard]] Seconds estimatedDuration() const;
    /// What is analysed, as far as that is known yet; otherwise of no length.
    [[nodiscard]] TimeSpan wholeExtent() const;
    /// What is shown: the chosen piece, or else wholeExtent().
    [[nodiscard]] TimeSpan extent() const { return piece_.value_or(wholeExtent()); }

    [[nodiscard]] const Request& request() const { return request_; }
    /// The method, preset and settings in use, for the next file.
    [[nodiscard]] Request carriedRequest() const;
    [[nodiscard]] const Plan& plan() const { return plan_; }
    /// Recomputes what `request` changes. One that contradicts itself is refused with a notice.
    void setRequest(const Request& request);
    /// With the method's own best settings.
    void setMethod(const std::string& name);
    /// Keeps the method and drops the user's settings. No name stands for the method's own settings.
    void setPreset(const std::string& name);
    void setParameter(const Parameter& parameter, const ParameterValue& value);
    /// Takes up whatever was cancelled or failed.
    void analyzeAgain();
    [[nodiscard]] bool analyzing() const { return analyzing_; }
    /// Whether analysis() holds only the pieces that have been found so far.
    [[nodiscard]] bool growing() const { return growing_; }

    /// It can be played at once, and is loaded by and by.
    [[nodiscard]] std::shared_ptr<const Recording> recording() const { return recording_; }
    /// All pieces that have arrived, or the whole as one.
    [[nodiscard]] const Parts& parts() const { return parts_; }
    /// The plots of the parts that are shown.
    [[nodiscard]] std::vector<ScapePlot> scapes() const;
    /// The only part that is shown. Null in the view of a whole that has several pieces.
    [[nodiscard]] const Part* part() const;
    /// These three are those of part(). The matrix is the thresholded one.
    [[nodiscard]] std::shared_ptr<const Chromagram> chroma() const;
    [[nodiscard]] std::shared_ptr<const Similarity> similarity() const;
    [[nodiscard]] std::optional<ScapePlot> scape() const;
    [[nodiscard]] const std::shared_ptr<const Analysis>& analysis() const { return analysis_; }
    /// Of the chosen piece, or else of analysis(); none without one.
    [[nodiscard]] std::span<const Thumbnail> thumbnails() const;

    /// Of analysis().
    [[nodiscard]] std::span<const Piece> pieces() const;
    /// The index of the piece that fills the views, if one does.
    [[nodiscard]] std::optional<int> piece() const;
    void choosePiece(std::optional<int> index);
    /// Takes a sharper version of the plot of a part.
    void setScape(const ScapePlot& plot);

signals:
    /// Another file is open, or none. It comes before the signals for the results that went with the last.
    void opened();
    /// Also for another excerpt of the same file.
    void inputChanged();
    void requestChanged();
    /// extent() or duration() may have changed.
    void extentChanged();
    void recordingChanged();
    /// More of recording() is loaded.
    void waveformChanged();
    /// Also with inputChanged().
    void pieceChanged();
    /// These three are about any of the parts.
    void chromaChanged();
    void similarityChanged();
    void scapeChanged();
    void analysisChanged();
    /// analyzing() has changed. `cancelled` if the user stopped it.
    void analyzingChanged(bool cancelled);

private:
    /// An input that is known to be readable.
    struct Candidate {
        std::shared_ptr<ResultCache> cache;
        std::shared_ptr<Pipeline> pipeline;
        Request request;
        Plan plan;
        std::optional<Seconds> duration;
        std::shared_ptr<Recording> recording;
    };

    [[nodiscard]] static Candidate examine(const Input& input, const Request& request,
                                           std::shared_ptr<Recording> recording, const Task& task);
    void replaceFile(const Candidate& candidate);
    void replacePipeline(const Candidate& candidate);
    void loadRecording();
    void followRecording();
    void startAnalysis();
    void runStages(const Job& job, Pipeline& part, const Settings& settings);
    void setChroma(const Pipeline& part, const std::shared_ptr<const Chromagram>& chroma);
    void setScape(const Pipeline& part, const ScapePlot& plot);
    void setWholeExtent(TimeSpan extent);
    void setAnalysis(std::shared_ptr<const Analysis> analysis);
    void finishAnalysis(const std::shared_ptr<const Analysis>& analysis, bool cancelled);

    Notices& notices_;
    std::shared_ptr<ResultCache> cache_;
    std::shared_ptr<Pipeline> pipeline_;
    Fingerprint fingerprint_;
    Request request_;
    Plan plan_;
    std::optional<Seconds> duration_;
    bool analyzing_ = false;
    bool growing_ = false;

    std::shared_ptr<Recording> recording_;
    bool loading_ = false;  ///< Whether decodeWorker_ has been given it.
    QTimer recordingTimer_;
    Parts parts_;
    std::optional<TimeSpan> wholeExtent_;
    std::optional<TimeSpan> piece_;
    std::shared_ptr<const Analysis> analysis_;

    Worker openWorker_;
    Worker analysisWorker_;
    Worker decodeWorker_;
};

}  // namespace refrain::ui
