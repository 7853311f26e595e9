#include "engine/pieces/piece_finder.h"

#include "engine/pieces/join_inputs.h"

namespace refrain::pieces {
namespace {

constexpr int kBatch = 14;          // Moments that are judged at once. No less than kLinkReach.
constexpr int kShortestPiece = 10;  // Moments.
constexpr int kPeakReach = 5;
constexpr int kHalves = kMomentRows / automatic::kHop;
constexpr Seconds kHalf{1 / automatic::kFrameRate};

/// A join needs this probability. Before the first cut, that of there being any join must be kLeastDivided.
constexpr float kLeastJoin = 0.65F;
constexpr float kLeastJoinIfAsked = 0.3F;
constexpr float kLeastDivided = 0.85F;

}  // namespace

PieceFinder::PieceFinder(Seconds start, PieceChoice choice, automatic::Models models)
    : start_(start), choice_(choice), models_(std::move(models)) {}

std::vector<TimeSpan> PieceFinder::add(const automatic::Music& music, Frame rows) {
    for (Frame row = 0; row < rows; row += kMomentRows) {
        const Moment& moment = moments_.emplace_back(maker_.next(music, row));
        decibels_.insert(decibels_.end(), moment.decibels.begin(), moment.decibels.end());
        if (++heard_ == described_ + kBatch + kForesight) {
            judge(false);
            findJoins(false);
        }
    }
    return takePieces(std::nullopt);
}

std::vector<TimeSpan> PieceFinder::finish(Seconds end) {
    if (heard_ >= 2 * kShortestPiece) {
        judge(true);
        findJoins(true);
    }
    return takePieces(end);
}

void PieceFinder::judge(bool ended) {
    static_assert(kBatch >= kLinkReach);
    const int forgotten = heard_ - static_cast<int>(moments_.size());
    const int end = ended ? heard_ : described_ + kBatch;
    rows_.push_back(joinInputs(moments_, {described_ - forgotten, end - 1 - forgotten}));
    described_ = end;
    moments_.erase(moments_.begin(), moments_.begin() + std::max(0, end - kMemory - forgotten));

    // The batches on both sides of one give it its links.
    automatic::Inputs inputs;
    for (const automatic::Inputs& batch : rows_) {
        for (int row = 0; row < batch.rows(); ++row) {
            inputs.include(batch, row);
            inputs.endRow();
        }
    }
    linkMoments(inputs);
    const Grid<float> answers = automatic::probabilitiesOf(models_(automatic::Step::Join, inputs));
    const int first = end - inputs.rows();
    for (auto moment = static_cast<int>(verdicts_.size()); moment < (ended ? end : end - kBatch); ++moment) {
        verdicts_.push_back(
            {answers(moment - first, 0), answers(moment - first, 1), answers(moment - first, 2)});
    }
    if (rows_.size() == 3) {
        rows_.pop_front();
    }
}

Segment PieceFinder::musicIn(int first, int end) const {
    Segment best{first, first - 1};
    float most = 0;
    float sum = 0;
    for (int moment = first, from = first; moment < end; ++moment) {
        // A long piece keeps its start and its end, even if something odd lies between them and the rest.
        const float music = verdicts_[moment].music;
        sum += music >= 0.5F ? music - 0.5F : (music - 0.5F) / 2;
        if (sum <= 0) {
            sum = 0;
            from = moment + 1;
        } else if (sum > most) {
            most = sum;
            best = {from, moment};
        }
    }
    return best;
}

float PieceFinder::weighedByStyle(int moment, float probability) {
    constexpr float kSure = 0.9F;
    constexpr float kDepth = 20;  // Decibels.
    constexpr int kSide = 12 * kHalves;
    constexpr std::array kUsualShares{0.3F, 0.7F};
    constexpr float kWeightOfUsual = 0.5F;  // In joins.
    const int middle = moment * kHalves + kHalves / 2;
    const auto near = std::span(decibels_).subspan(std::max(middle - 2 * kHalves, 0));
    const float quietest = std::ranges::min(near.first(std::min<std::size_t>(near.size(), 3 * kHalves)));
    const float softerSide = std::min(automatic::maxOver(decibels_, {middle - kSide, middle}, quietest),
                                      automatic::maxOver(decibels_, {middle, middle + kSide}, quietest));
    const std::size_t style = softerSide - quietest > kDepth ? 1 : 0;
    const float factor = (sureJoins_.at(style) / kUsualShares.at(style) + kWeightOfUsual) /
                         (sureJoins_[0] + sureJoins_[1] + kWeightOfUsual);
    sureJoins_.at(style) += probability > kSure ? 1 : 0;
    return factor * probability / (factor * probability + 1 - probability);
}

void PieceFinder::findJoins(bool ended) {
    const auto judged = static_cast<int>(verdicts_.size());
    const auto around = [&](int moment, int reach) {
        const int first = std::max(moment - reach, 0);
        return std::span(verdicts_).subspan(first, std::min(moment + reach + 1, judged) - first);
    };
    const float least = choice_ == PieceChoice::On ? kLeastJoinIfAsked : kLeastJoin;
    for (; searched_ < (ended ? judged : judged - 2 * kPeakReach); ++searched_) {
        const Verdict& here = verdicts_[searched_];
        const auto rivals = around(searched_, kPeakReach);
        if (&*std::ranges::max_element(rivals, {}, &Verdict::atJoin) != &here) {
            continue;
        }
        const float probability = weighedByStyle(
            searched_, std::ranges::max(around(searched_, 1), {}, &Verdict::nearJoin).nearJoin);
        if (probability < least) {
            continue;
        }
        const Segment music = musicIn(runs_.back().first, searched_);
        if (music.length() >= kShortestPiece) {
            runs_.push_back({searched_, probability});
        } else if (music.length() == 0 || music.last + 2 < searched_) {
            // What lies before is talk or applause, and no introduction.
            runs_.back() = {searched_,
                            runs_.size() > 1 ? std::max(runs_.back().probability, probability) : 0};
        }
    }
}

Seconds PieceFinder::timeOf(int moment) const { return start_ + moment * kHalves * kHalf; }

Seconds PieceFinder::startNear(int moment) const {
    constexpr float kLeastRise = 12;  // Decibels.
    const int middle = moment * kHalves + kHalves / 2;
    int best = middle;
    float steepest = kLeastRise;
    for (int half = std::max(middle - 2 * kHalves, 1);
         half <= middle + kHalves && half < std::ssize(decibels_); ++half) {
        // What is far below the music counts as silence, so that noise before it has no part.
        const float floor =
            automatic::maxOver(decibels_, Segment::ofLength(half, 2 * kHalves), decibels_[half]) - 50;
        if (const float rise = decibels_[half] - std::max(decibels_[half - 1], floor); rise > steepest) {
            steepest = rise;
            best = half;
        }
    }
    return start_ + best * kHalf;
}

std::vector<TimeSpan> PieceFinder::takePieces(std::optional<Seconds> end) {
    constexpr int kMargin = 3;  // Moments. A shorter gap at an end of the recording belongs to the piece.
    const auto judged = static_cast<int>(verdicts_.size());
    // The open run counts once it has proved to be a piece.
    const bool lastIsPiece = musicIn(runs_.back().first, judged).length() >= kShortestPiece;
    const std::size_t pieces = runs_.size() - (lastIsPiece ? 0 : 1);
    float whole = 1;
    for (std::size_t index = 1; index < pieces; ++index) {
        whole *= 1 - runs_[index].probability;
    }
    divided_ = divided_ || (pieces > 1 && (choice_ == PieceChoice::On || 1 - whole >= kLeastDivided));
    std::vector<TimeSpan> spans;
    for (std::size_t index = 0; divided_ && index + (end ? 0 : 1) < pieces; ++index) {
        const int first = runs_[index].first;
        const bool isLast = index + 1 == pieces;
        const Segment music = musicIn(first, isLast ? judged : runs_[index + 1].first);
        const int begins = music.first <= first + kMargin ? first : music.first;
        const Seconds stops =
            isLast && music.last + kMargin >= judged ? *end : timeOf(music.last + 1) + 2 * kHalf;
        spans.push_back({begins == 0 ? start_ : startNear(begins),
                         std::min(stops, isLast ? *end : startNear(runs_[index + 1].first))});
    }
    runs_.erase(runs_.begin(), runs_.begin() + std::ssize(spans));
    return spans;
}

}  // namespace refrain::pieces
