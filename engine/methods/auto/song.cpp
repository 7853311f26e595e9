#include "engine/methods/auto/song.h"

#include "engine/methods/auto/network.h"
#include "engine/methods/auto/steps.h"

namespace refrain::automatic {
namespace {

/// The outputs of the network of Step::Section.
enum SectionOutput { Whole, Fit };

Grid<float> probabilitiesOf(Grid<float> logOdds) {
    std::ranges::transform(logOdds.cells(), logOdds.cells().begin(), probabilityOf);
    return logOdds;
}

Grid<float> evaluateFor(std::span<const Segment> segments, const Song& song, const Models& models,
                        NetworkInput input) {
    for (const Segment segment : segments) {
        input.subjects.push_back({song.inRecording(segment)});
    }
    return models(input);
}

Curve boundaryLogOdds(const Song& song, const Models& models, const Task& task) {
    std::vector<Segment> frames(song.frames.size());
    for (Frame frame = 0; frame < std::ssize(frames); ++frame) {
        frames[frame] = {frame, frame};
    }
    const auto ask = [&](Step step, Grid<float> inputs) {
        task.check();
        const Grid<float> answer = evaluateFor(frames, song, models, {step, std::move(inputs)});
        return Curve(answer.cells().begin(), answer.cells().end());
    };
    const Curve first = ask(Step::Boundary, boundaryInputs(song.evidence, task));
    return ask(Step::Vote, voteInputs(song.evidence, first));
}

void findSections(Song& song, const Curve& logOdds, const Models& models) {
    std::vector<Frame> breaks;
    for (Frame frame = 1; frame < std::ssize(song.frames); ++frame) {
        if (song.frames[frame] != song.frames[frame - 1] + 1) {
            breaks.push_back(frame);
        }
    }
    const std::vector<Segment> candidates = candidateSections(logOdds, breaks);
    const Grid<float> answers = probabilitiesOf(evaluateFor(
        candidates, song, models, {Step::Section, sectionInputs(song.evidence, logOdds, candidates)}));
    // A section earns for being whole, and for each usual length of it that fits a true one.
    constexpr float kUsualLength = 40;
    constexpr float kCost = 0.25F;
    std::vector<float> gains(candidates.size());
    for (int index = 0; index < answers.rows(); ++index) {
        gains[index] = answers(index, Fit) * static_cast<float>(candidates[index].length()) / kUsualLength +
                       answers(index, Whole) - kCost;
    }
    for (const int index : bestTiling(candidates, gains)) {
        song.layout.sections.push_back(candidates[index]);
        song.layout.wholeness.push_back(answers(index, Whole));
        song.layout.fit.push_back(answers(index, Fit));
    }
}

void findParts(Song& song, const Models& models) {
    Layout& layout = song.layout;
    const auto count = static_cast<int>(layout.sections.size());
    layout.likeness = likenessOf(song.evidence, layout.sections);
    NetworkInput input{Step::Pair, pairInputs(song.evidence, layout.sections, layout.likeness)};
    for (int b = 0; b < count; ++b) {
        for (int a = 0; a < b; ++a) {
            input.subjects.push_back(
                {song.inRecording(layout.sections[a]), song.inRecording(layout.sections[b])});
        }
    }
    const Grid<float> answers = probabilitiesOf(models(input));
    layout.same = Grid<float>(count, count);
    for (int b = 0, row = 0; b < count; ++b) {
        for (int a = 0; a < b; ++a) {
            layout.same(a, b) = layout.same(b, a) = song.evidence.repeats ? answers(row++, 0) : 0;
        }
        layout.same(b, b) = 1;
    }
    layout.parts = partsOf(layout.sections, layout.same);
}

}  // namespace

Song songOf(const Chromagram& chromagram, std::vector<Frame> frames, const Models& models, const Task& task) {
    Song song{.frames = std::move(frames)};
    song.evidence = evidenceOf(chromagram, song.frames, task);
    const Curve logOdds = boundaryLogOdds(song, models, task);
    task.check();
    findSections(song, logOdds, models);
    task.check();
    findParts(song, models);
    song.merits = probabilitiesOf(evaluateFor(song.layout.sections, song, models,
                                              {Step::Ranking, rankingInputs(song.evidence, song.layout)}));
    return song;
}

}  // namespace refrain::automatic
