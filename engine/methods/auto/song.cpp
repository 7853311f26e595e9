#include "engine/methods/auto/song.h"

namespace refrain::automatic {
namespace {

/// The outputs of the network of Step::Section.
enum SectionOutput { Whole, Fit };

/// The mean probabilities above which groups of sections, and of phrases, are one part.
constexpr float kLeastSameSection = 0.35F;
constexpr float kLeastSamePhrase = 0.3F;

/// Runs the steps, each on what those before it have found.
class SongAnalysis {
public:
    SongAnalysis(const Music& music, std::vector<Frame> frames, const Models& models, const Task& task)
        : music_(music),
          models_(models),
          task_(task),
          song_{.axis = {music.chroma.axis.extent, kFrameRate, frames.back() + 1},
                .frames = std::move(frames)},
          evidence_(evidenceOf(music, song_.frames, task)) {}

    [[nodiscard]] Song run() && {
        song_.repeats = evidence_.repeats;
        formOpinions();
        findSections();
        findParts(song_.layout, Step::Pair, nullptr, kLeastSameSection);
        placeSections();
        findPhrases();
        song_.merits = probabilitiesOf(
            ask(Step::Role, meritInputs(evidence_, opinions_, song_.layout), song_.layout.sections));
        return std::move(song_);
    }

private:
    [[nodiscard]] Grid<float> ask(Step step, Inputs inputs, std::span<const Segment> subjects = {}) const {
        task_.check();
        for (const Segment subject : subjects) {
            inputs.subjects.push_back({song_.inRecording(subject)});
        }
        return models_(step, inputs);
    }

    [[nodiscard]] bool followsPause(Frame frame) const {
        return frame == 0 || frame == evidence_.frames() ||
               song_.frames[frame] != song_.frames[frame - 1] + 1;
    }

    void formOpinions() {
        std::vector<Segment> frames(song_.frames.size());
        for (Frame frame = 0; frame < std::ssize(frames); ++frame) {
            frames[frame] = {frame, frame};
        }
        const Grid<float> all = ask(Step::Boundary, boundaryInputs(evidence_, task_), frames);
        opinions_ = {columnOf(all, 0), columnOf(all, 1), columnOf(all, 2),
                     columnOf(all, 3), columnOf(all, 4), columnOf(all, 5)};
    }

    void findSections() {
        std::vector<Frame> breaks;
        for (Frame frame = 1; frame < evidence_.frames(); ++frame) {
            if (followsPause(frame)) {
                breaks.push_back(frame);
            }
        }
        const std::vector<Segment> candidates = candidateSections(opinions_.section, breaks);
        const Grid<float> answers =
            probabilitiesOf(ask(Step::Section, sectionInputs(evidence_, opinions_, candidates), candidates));
        // A section earns for being whole, and for each usual length of it that fits a true one.
        constexpr float kUsualLength = 40;
        constexpr float kCost = 0.35F;
        constexpr float kLeastProposed = 0.2F;
        std::vector<float> gains(candidates.size());
        for (int index = 0; index < answers.rows(); ++index) {
            const float fit = answers(index, Fit);
            gains[index] = fit * static_cast<float>(candidates[index].length()) / kUsualLength +
                           answers(index, Whole) - kCost;
            if (fit > kLeastProposed) {
                song_.proposals.push_back({song_.inRecording(candidates[index]), answers(index, Whole), fit});
            }
        }
        for (const int index : bestTiling(candidates, gains)) {
            song_.layout.sections.push_back(candidates[index]);
            song_.layout.wholeness.push_back(answers(index, Whole));
            song_.layout.fit.push_back(answers(index, Fit));
        }
    }

    void findParts(Layout& layout, Step step, const Layout* whole, float least) const {
        const auto count = static_cast<int>(layout.sections.size());
        layout.likeness = likenessOf(evidence_, layout.sections);
        Inputs inputs = pairInputs(evidence_, opinions_, layout, whole);
        for (int b = 0; b < count; ++b) {
            for (int a = 0; a < b; ++a) {
                inputs.subjects.push_back(
                    {song_.inRecording(layout.sections[a]), song_.inRecording(layout.sections[b])});
            }
        }
        const Grid<float> answers = probabilitiesOf(ask(step, std::move(inputs)));
        layout.same = Grid<float>(count, count);
        for (int b = 0, row = 0; b < count; ++b) {
            for (int a = 0; a < b; ++a) {
                layout.same(a, b) = layout.same(b, a) = evidence_.repeats ? answers(row++, 0) : 0;
            }
            layout.same(b, b) = 1;
        }
        layout.parts = partsOf(layout.sections, layout.same, least);
    }

    /// Moves each boundary between two sections, by less than half of either.
    void placeSections() {
        constexpr Seconds kMargin{0.5};
        std::vector<Frame> boundaries;
        for (const Segment section : song_.layout.sections) {
            song_.spans.push_back(song_.inRecording(section));
            if (!followsPause(section.first)) {
                boundaries.push_back(section.first);
            }
        }
        Inputs inputs = placementInputs(evidence_, opinions_, boundaries);
        for (int row = 0; row < inputs.rows(); ++row) {
            const Seconds time = song_.axis.timeOf(song_.frames[boundaries[row / kPlaces]]) +
                                 Seconds((row % kPlaces - kPlacementReach) / kChromaRate);
            inputs.subjects.push_back({TimeSpan{time, time}});
        }
        const Grid<float> scores = ask(Step::Placement, std::move(inputs));
        std::span<const float> rest = scores.cells();
        for (std::size_t index = 1; index < song_.spans.size(); ++index) {
            const Segment section = song_.layout.sections[index];
            if (!followsPause(section.first)) {
                const TimeSpan allowed{song_.inRecording(song_.layout.sections[index - 1]).centre() + kMargin,
                                       song_.inRecording(section).centre() - kMargin};
                song_.spans[index - 1].end = song_.spans[index].start =
                    bestPlace(rest.first(kPlaces), song_.spans[index].start, allowed, music_.beats);
                rest = rest.subspan(kPlaces);
            }
        }
    }

    void findPhrases() {
        constexpr Seconds kToBeat{0.4};
        constexpr Seconds kShortest{1.5};
        const std::vector<Segment>& sections = song_.layout.sections;
        Layout phrases{.sections = phrasesOf(sections, opinions_.phrase)};
        findParts(phrases, Step::Phrase, &song_.layout, kLeastSamePhrase);
        std::size_t holder = 0;
        Seconds start = song_.spans.front().start;
        for (std::size_t index = 0; index < phrases.sections.size(); ++index) {
            const Segment phrase = phrases.sections[index];
            const Seconds sectionEnd = song_.spans[holder].end;
            const bool closes = phrase.last == sections[holder].last;
            const Seconds end =
                closes ? sectionEnd : snapped(song_.inRecording(phrase).end, music_.beats, kToBeat);
            // A section's end may have moved up to the phrase next to it.
            if (closes || std::min(end - start, sectionEnd - end) > kShortest) {
                song_.phrases.push_back({{start, end}, phrases.parts[index]});
                start = closes && ++holder < sections.size() ? song_.spans[holder].start : end;
            }
        }
    }

    const Music& music_;
    const Models& models_;
    const Task& task_;
    Song song_;
    Evidence evidence_;
    Opinions opinions_;
};

}  // namespace

Song songOf(const Music& music, std::vector<Frame> frames, const Models& models, const Task& task) {
    return SongAnalysis(music, std::move(frames), models, task).run();
}

}  // namespace refrain::automatic
