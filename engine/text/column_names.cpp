#include "engine/text/column_names.h"

#include <algorithm>
#include <array>
#include <string>
#include <vector>

#include "engine/text/strings.h"

namespace refrain {
namespace {

struct Vocabulary {
    Column column;
    std::string_view words;  ///< In lower case and without accents.
};

/// The most telling first: "end time" is an end, and "section start" a start.
constexpr std::array<Vocabulary, 9> kVocabularies = {{
    {Column::Duration,
     "duration dur length len dauer lange laenge duree longueur duracion durata duracao duur lengte langd "
     "varighet varighed kesto długosc trwania delka sure длительность продолжительность 時間長 長さ 时长 "
     "持续时间 길이"},
    {Column::End,
     "end ends tmax xmax endtime stop offset finish until to out ende endzeit bis fin final fine fim termino "
     "hasta "
     "eind einde slut slutt loppu koniec konec bitis конец окончание кінець τελος 終了 終了時間 结束 "
     "结束时间 結束 종료 끝"},
    {Column::Start,
     "start starts tmin xmin starttime begin beginning onset from in anfang beginn startzeit von debut "
     "inicio comienzo "
     "desde inizio alku poczatek zacatek baslangıc начало початок αρχη 開始 開始時間 开始 开始时间 시작"},
    {Column::Time,
     "time times timestamp t position pos seconds sec zeit sekunden temps tiempo tempo tijd tid aika czas "
     "cas zaman время час 時間 時刻 时间 시간"},
    {Column::Layer, "layer lane tier level ebene"},
    {Column::Role, "role"},
    {Column::Label,
     "label labels name bezeichnung beschriftung etikett etiquette libelle nom etiqueta nombre etichetta "
     "nome rotulo naam namn navn nimi etykieta nazwa nazev etiket метка название ラベル 名前 标签 名称 "
     "標籤 라벨 이름"},
    {Column::Index, "# id idx index no nr number unnamed"},
    {Column::Label,
     "section segment part function structure form title text annotation marker abschnitt teil partie "
     "seccion parte sezione secao deel часть раздел"},
}};

/// The words of a name in snake case, camel case or plain language, as the vocabularies spell them.
std::vector<std::string> wordsOf(std::string_view name) {
    constexpr std::size_t kLongestName = 100;
    std::vector<std::string> words(1);
    char previous = ' ';
    for (const char c : simplified(name.substr(0, kLongestName))) {
        const bool parts = std::string_view(" _-.,:/()[]").find(c) != std::string_view::npos;
        const bool hump = c >= 'A' && c <= 'Z' && previous >= 'a' && previous <= 'z';
        if ((parts || hump || previous == '#') && !words.back().empty()) {
            words.emplace_back();
        }
        if (!parts) {
            words.back() += c;
        }
        previous = c;
    }
    std::ranges::transform(words, words.begin(), lowerCase);
    std::erase(words, "");
    return words;
}

bool holdsAny(const std::vector<std::string>& words, std::string_view vocabulary) {
    return std::ranges::any_of(words, [&](const std::string& word) { return isOneOf(word, vocabulary); });
}

}  // namespace

Column columnNamed(std::string_view name) {
    const std::vector<std::string> words = wordsOf(name);
    if (holdsAny(words, "format signature")) {  // "Time Format" is no time.
        return Column::Unknown;
    }
    const auto known = std::ranges::find_if(
        kVocabularies, [&](const Vocabulary& vocabulary) { return holdsAny(words, vocabulary.words); });
    return known == kVocabularies.end() ? Column::Unknown : known->column;
}

std::optional<Seconds> unitNamed(std::string_view name) {
    const std::vector<std::string> words = wordsOf(name);
    // Seconds come first: ELAN's "ss.msec" is seconds with three decimals.
    if (holdsAny(words, "s ss sec secs second seconds sekunden")) {
        return Seconds(1);
    }
    if (holdsAny(words, "ms msec millis millisecond milliseconds millisekunden")) {
        return Seconds(0.001);
    }
    if (holdsAny(words, "min minutes minuten")) {
        return Seconds(60);
    }
    if (holdsAny(words,
                 "sample samples frame frames beat beats bar bars measure measures tick ticks takt sector")) {
        return Seconds(0);
    }
    return std::nullopt;
}

}  // namespace refrain
