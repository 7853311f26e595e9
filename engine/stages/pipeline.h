#pragma once

#include <filesystem>
#include <memory>
#include <optional>

#include "engine/audio/mono_stream.h"
#include "engine/core/parameter.h"
#include "engine/fitness/search.h"
#include "engine/text/text_options.h"

namespace refrain {

/// What to analyse.
struct Input {
    static constexpr double kLowestMatrixRate = 0.001;
    static constexpr double kHighestMatrixRate = 1000;

    std::filesystem::path file;
    Excerpt excerpt;
    std::optional<double> matrixRate;  ///< Given if `file` is a finished matrix: its frames a second.
    TextOptions text;

    friend bool operator==(const Input&, const Input&) = default;
};

enum class InputKind { Recording, ChromaTable, Matrix };

/// Features of more frames than this, a little over an hour at 2 Hz, get a lower rate.
inline constexpr Frame kMostFrames = 7500;

enum class SsmStage { Raw, Smoothed, Thresholded };

/// Where a Pipeline looks for a dear stage of its input before it computes it. Called from any thread.
class StageCache {
public:
    virtual ~StageCache() = default;

    [[nodiscard]] virtual std::optional<Chromagram> chroma(const Settings& settings, const Task& task) = 0;
    /// The thresholded one.
    [[nodiscard]] virtual std::optional<Similarity> matrix(const Settings& settings, const Task& task) = 0;
    /// To a store that is new.
    virtual void addTiles(ScapeStore& store, const Task& task) = 0;
};

/// One input and its stages: chroma -> features -> SSM -> scape plot. Each stage is computed when first asked
/// for and kept with the settings that it depends on, so a changed parameter recomputes only what follows it.
/// The few latest results of each stage are kept, within a limit of memory. Results are immutable.
///
/// Safe from any thread. The calls block, and throw Error or Cancelled.
class Pipeline {
public:
    /// Only finds out the kind of the file. Throws InputError.
    explicit Pipeline(Input input, std::shared_ptr<StageCache> kept = nullptr);
    ~Pipeline();
    Pipeline(const Pipeline&) = delete;
    Pipeline& operator=(const Pipeline&) = delete;

    [[nodiscard]] const Input& input() const { return input_; }
    [[nodiscard]] InputKind kind() const { return kind_; }

    /// These two throw for a finished matrix, which has neither.
    [[nodiscard]] std::shared_ptr<const Chromagram> chroma(const Settings& settings, const Task& task);
    [[nodiscard]] std::shared_ptr<const Features> features(const Settings& settings, const Task& task);

    /// A finished matrix is the same at every stage.
    [[nodiscard]] std::shared_ptr<const Similarity> similarity(const Settings& settings, const Task& task,
                                                               SsmStage stage = SsmStage::Thresholded);

    /// The scape plot as far as searches and sharpening have filled it; it computes no segment itself.
    [[nodiscard]] ScapePlot scape(const Settings& settings, const Task& task);

    /// searchThumbnails() on scape().
    [[nodiscard]] SearchResult search(const Settings& settings, const Task& task);

    /// The frames of the features and the SSM. Their rate is lowered where there would be too many.
    [[nodiscard]] TimeAxis axis(const Settings& settings, const Task& task);
    /// From reading the input and fitting it into memory.
    [[nodiscard]] Warnings warnings(const Settings& settings, const Task& task);

private:
    struct Stages;

    Input input_;
    InputKind kind_;
    std::shared_ptr<StageCache> kept_;
    std::unique_ptr<Stages> stages_;
};

}  // namespace refrain
