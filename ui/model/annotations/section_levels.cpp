// SectionEditor's commands that make levels.

#include "engine/annotations/annotation.h"
#include "engine/methods/form.h"
#include "engine/text/strings.h"
#include "ui/model/annotations/section_editor.h"

namespace refrain::ui {
namespace {

/// From the first to the last of the sections that lie mostly in `span`. Empty unless there are several.
std::optional<TimeSpan> sectionsUnder(const Layer& layer, TimeSpan span) {
    std::vector<Section> under = layer.sections;
    std::erase_if(under,
                  [span](const Section& each) { return 2 * overlap(each.span, span) <= each.span.length(); });
    return under.size() > 1 ? std::optional(TimeSpan{under.front().span.start, endOf(under)}) : std::nullopt;
}

/// "verse a", "verse b", "verse a": alike where those of `computed` are.
std::vector<Section> phrasesOf(const Section& whole, std::span<const Section> computed) {
    constexpr Seconds kShortestPhrase{1.5};
    const TimeSpan span = whole.span;
    std::vector<Section> phrases = cutTo(computed, span);
    std::erase_if(phrases, [&](const Section& each) { return each.span.length() < kShortestPhrase; });
    if (phrases.size() < 2) {
        phrases = {{span, "first"}, {{span.centre(), span.end}, "second"}};
    }
    std::map<std::string, int> letters;
    for (std::size_t index = 0; Section & phrase : phrases) {
        const int letter = letters.try_emplace(phrase.label, std::ssize(letters)).first->second;
        const Seconds start = index == 0 ? span.start : phrase.span.start;
        const Seconds end = ++index < phrases.size() ? phrases[index].span.start : span.end;
        phrase = {{start, end}, std::string(trimmed(whole.label + ' ' + lowerCase(partName(letter))))};
    }
    return phrases;
}

}  // namespace

void SectionEditor::addLevel(const QString& action, int lane, Layer level, Seconds focus) {
    const bool isFiner = lane > lanes_.front();
    lanes_.edit(action, [&](AnnotationLanes& all) {
        const int index = lane - lanes_.firstAnnotation();
        all.insert(index, {.layer = std::make_shared<const Layer>(std::move(level)),
                           .traits = {.nested = isFiner, .sparse = true}});
        all.lanes[isFiner ? index : index + 1].traits.nested = true;
    });
    focusOn(lane, focus);
}

void SectionEditor::group() {
    if (!laneEditor_.mayEdit() || lanes_.currentLane()->traits.markers) {
        return;
    }
    const std::vector<Section>& sections = lanes_.frontLayer()->sections;
    std::optional<TimeSpan> span;
    if (const auto first = selection_.span()) {
        const TimeSpan second = selection_.second().value_or(*first);
        span =
            sectionsUnder(layer(), {std::min(first->start, second.start), std::max(first->end, second.end)});
    }
    if (const auto index = lanes_.current()->section; !span && index && *index + 1 < std::ssize(sections)) {
        span = {sections[*index].span.start, endOf(std::span(sections).subspan(*index, 2))};
    }
    if (!span) {
        emit notices_.confirmed(
            tr("Select the sections to group: click the first, and the last with Shift."));
        return;
    }
    const int lane = lanes_.front();
    if (lane == levels().first) {
        addLevel(tr("Group Sections"), lane, {tr("Groups").toStdString(), {{*span}}}, span->centre());
    } else {
        commit(tr("Group Sections"), lane - 1, withSection(*lanes_.all()[lane - 1].layer, {*span}),
               span->centre());
    }
    beginTyping(Field::Label);
}

void SectionEditor::split() {
    if (!onPassage() || !laneEditor_.mayEdit() ||
        lanes_.currentSection()->span.length() < 2 * kShortestSection) {
        return;
    }
    const auto& analysis = document_.analysis();
    const bool knowsPhrases = analysis && !analysis->result.levels.empty();
    const std::vector<Section> phrases =
        phrasesOf(*lanes_.currentSection(), knowsPhrases ? std::span(analysis->result.levels.back().sections)
                                                         : std::span<const Section>());
    const int lane = lanes_.front() + 1;
    if (lane == levels().end) {
        addLevel(tr("Split into Phrases"), lane, {tr("Phrases").toStdString(), phrases},
                 phrases.front().span.start);
        return;
    }
    Layer finer = *lanes_.all()[lane].layer;
    // Phrases that are there already are the user's work.
    const std::vector<Section> there = cutTo(finer.sections, lanes_.currentSection()->span);
    if (there.empty() || (there.size() == 1 && there[0].label.empty() && there[0].comment.empty())) {
        for (const Section& phrase : phrases) {
            finer = withSection(std::move(finer), phrase);
        }
    } else {
        emit notices_.confirmed(tr("This section has phrases already. B adds more."));
    }
    commit(tr("Split into Phrases"), lane, std::move(finer), phrases.front().span.start);
}

}  // namespace refrain::ui
