// A title or a few labels are too little for uchardet's statistics. So the text is read as each of some
// languages would be written, and the least surprising reading wins. Costs are rough numbers of bits.

#include "engine/text/code_pages.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <map>
#include <memory>
#include <set>

#include <uchardet.h>
#include <utf8proc.h>

#include "engine/text/encoding.h"
#include "engine/text/strings.h"

namespace refrain {
namespace {

using namespace std::string_view_literals;

struct Language {
    const char* codePage;
    double cost;                  ///< Of meeting it at all.
    std::u32string_view letters;  ///< Beyond ASCII, the commonest first.
    /// In a code page of two bytes a character, the range in which its standard puts the usual ones.
    unsigned firstUsual = 0;
    unsigned lastUsual = 0;
    unsigned leastSecondByte = 0;

    [[nodiscard]] bool isLatin() const { return letters.front() < U'\u0370'; }
};

constexpr auto kRussian = U"оаеинтрслвкмдпуяыьзбгчйіжхшюцщэфёїєъўјљњћђџґ"sv;
constexpr auto kJapanese =
    U"のーいンなしたとてにるうはらかスをでくすまりっれきルイトあもがこさラリんだッみクおよ"sv;

// clang-format off
constexpr std::array<Language, 27> kLanguages{{
    {kWesternCodePage, 0, U"éèàêçôîâùûëœïü"},
    {kWesternCodePage, 0, U"üäößé"},
    {kWesternCodePage, 0, U"óíáéñúüºª"},
    {kWesternCodePage, 0, U"ãçéáíóêõúâôàºª"},
    {kWesternCodePage, 0, U"àèùòìéóíçïú"},
    {kWesternCodePage, 0, U"äåöøæéüšžèõ"},
    {kWesternCodePage, 1.5, U"ðáíóþæöúéýø"},
    {"WINDOWS-1250", 5, U"íáěéřýčžšůúňťď"},
    {"WINDOWS-1250", 6, U"áíčýéžšúľťôňäďóĺŕ"},
    {"WINDOWS-1250", 5, U"łęąóżśćńź"},
    {"WINDOWS-1250", 6, U"éáőöóíüúű"},
    {"WINDOWS-1250", 6, U"čšžćđ"},
    {"WINDOWS-1250", 7, U"ăşţîâ"},
    {"WINDOWS-1254", 5, U"ıüşçğöiâî"},
    {"WINDOWS-1257", 8, U"ėšųžąįūčę"},
    {"WINDOWS-1257", 8, U"āēīšūņļžķģč"},
    {"WINDOWS-1251", 3, kRussian},
    {"KOI8-R", 8, kRussian},
    {"WINDOWS-1253", 6, U"αοτιενρσκηπμυςλίόάέδγήωχύθφώβξζψϊΐϋ"},
    {"WINDOWS-1255", 6, U"יוהלרתבמאשנםעדקחפסכגןטצזךףץ"},
    {"WINDOWS-1256", 8, U"اليمرونتبةدعسفهكقأحجشطصخإزىضغذثئءظآؤپگچک"},
    {"CP874", 8, U"านรอ่กเง้มยลัวดีทิสตะบปคหแพขจไใช็ืูุ์ำโึถผศซธญณษฟภฉฝฐฮๆ๊๋ฤ"},
    {"CP932", 4, kJapanese, 0x8140, 0x9872, 0x40},
    {"EUC-JP", 8, kJapanese, 0xA1A1, 0xCFD3, 0xA1},
    {"GB18030", 4, U"的一不我是你人爱在了有心天中大小上歌曲这来为个生无花月情之子风时", 0xB0A1, 0xD7F9, 0xA1},
    {"CP950", 5, U"的一不我是你人愛在了有心天中大小上歌曲這來為個生無花月情之子風時", 0xA440, 0xC67E, 0x40},
    {"CP949", 4, U"이다는지사에가의하을고나리기로그아어한서니스도자를은시해랑대수내일정라인요보", 0xB0A1, 0xC8FE, 0xA1},
}};
// clang-format on

constexpr double kAsciiCost = 4;
constexpr double kClearLead = 2.5;
constexpr double kOddCost = 12;  ///< Of what proper text hardly ever has.

bool isAlphabetic(char32_t c) {
    const utf8proc_category_t category = utf8proc_category(static_cast<int>(c));
    return category >= UTF8PROC_CATEGORY_LU && category <= UTF8PROC_CATEGORY_MN;
}
bool isCapital(char32_t c) { return utf8proc_category(static_cast<int>(c)) == UTF8PROC_CATEGORY_LU; }
bool isSmall(char32_t c) { return utf8proc_category(static_cast<int>(c)) == UTF8PROC_CATEGORY_LL; }
bool isAccented(char32_t c) { return c >= 0x80 && isAlphabetic(c); }

double costOfSign(char32_t before, char32_t sign, char32_t after) {
    if (U"’´–—…·\u00A0"sv.find(sign) != std::u32string_view::npos || (sign >= U'、' && sign <= U'』')) {
        return 7;
    }
    const bool opens = U"¿¡„£§"sv.find(sign) != std::u32string_view::npos;
    const bool usual =
        opens || U"‘“”«»•°©®™€№×½²³،؟，！？：（）・～"sv.find(sign) != std::u32string_view::npos;
    const bool inWord = isAlphabetic(before) && (opens || isAlphabetic(after));
    return (usual ? 7 : 16) + (inWord ? kOddCost : 0);
}

/// `code` is the letter's two bytes, if it has two.
double costOfLetter(char32_t letter, unsigned code, const Language& language) {
    const std::size_t rank = language.letters.find(utf8proc_tolower(static_cast<int>(letter)));
    if (rank != std::u32string_view::npos) {
        return (code > 0 ? 4 : 1.5) + std::log2(static_cast<double>(rank + 2));
    }
    if (code == 0) {
        // Names from other Western languages are common.
        return std::string_view(language.codePage) == kWesternCodePage ? 8 : 16;
    }
    const bool usual =
        code >= language.firstUsual && code <= language.lastUsual && code % 256 >= language.leastSecondByte;
    const bool kana = letter >= U'ぁ' && letter <= U'ヶ' && usual;
    return kana ? 9 : usual ? std::log2((language.lastUsual - language.firstUsual) / 2.0) : 22;
}

/// Of two neighbours, of which at least one is beyond ASCII.
double costOfPair(char32_t first, char32_t second, const Language& language) {
    if (!isAlphabetic(first) || !isAlphabetic(second)) {
        return 0;
    }
    if (first == U'œ' && U"uid"sv.find(second) == std::u32string_view::npos) {
        return kOddCost;  // In French one of these follows it. The same byte is the Polish ś.
    }
    if ((first == U'Ð' || first == U'Ğ') && isSmall(second)) {
        return kOddCost;  // No word begins with these. The same byte is the Croatian Đ.
    }
    if (second == U'þ') {
        return kOddCost / 2;  // In Icelandic it mostly begins a word. The same byte is the Turkish ş.
    }
    const bool mixed = first < 0x80 || second < 0x80;
    const double ofScript = language.isLatin() ? (mixed ? 0 : 5) : (mixed ? 8 : 0);
    return ofScript + (!isCapital(second) ? 0 : isSmall(first) ? kOddCost : 2);
}

/// `words` begins and ends with a space.
double costOfReading(std::string_view words, const std::string& codePage, const Language& language) {
    const std::optional<std::string> utf8 = fromEncoding(words, codePage);
    if (!utf8) {
        return std::numeric_limits<double>::infinity();
    }
    std::u32string text;
    for (std::size_t at = 0; at < utf8->size();) {
        utf8proc_int32_t code = 0;
        at += std::max<utf8proc_ssize_t>(
            1, utf8proc_iterate(reinterpret_cast<const utf8proc_uint8_t*>(&(*utf8)[at]), -1, &code));
        text += static_cast<char32_t>(code);
    }
    double cost = language.cost;
    for (std::size_t at = 1, byte = 1; at + 1 < text.size() && byte + 1 < words.size(); ++at) {
        const char32_t c = text[at];
        const bool wide = language.lastUsual > 0 && c >= 0x80 && (c < U'｡' || c > U'ﾟ');
        const unsigned code = wide ? static_cast<unsigned char>(words[byte]) * 256U +
                                         static_cast<unsigned char>(words[byte + 1])
                                   : 0;
        byte += wide ? 2 : 1;
        cost += c < 0x80          ? kAsciiCost
                : isAlphabetic(c) ? costOfLetter(c, code, language)
                                  : costOfSign(text[at - 1], c, text[at + 1]);
        cost += c >= 0x80 || text[at - 1] >= 0x80 ? costOfPair(text[at - 1], c, language) : 0;
        // A title in an alphabet with capitals mostly has some.
        cost += !language.isLatin() && text[at - 1] == ' ' && isAccented(c) && isSmall(c) ? 1 : 0;
    }
    return cost;
}

/// The first different words that have bytes beyond ASCII.
std::string sampleOf(std::string_view bytes) {
    constexpr std::size_t kEnoughBytes = 2048;
    constexpr std::size_t kLongestWord = 1 << 16;
    std::string sample = " ";
    std::set<std::string_view> seen;
    while (!bytes.empty() && sample.size() < kEnoughBytes) {
        const auto end = std::ranges::find_if(bytes, [](unsigned char c) { return c < '0'; });
        const std::string_view word(bytes.begin(), end);
        if (std::ranges::any_of(word, [](unsigned char c) { return c >= 0x80; }) &&
            seen.insert(word).second) {
            sample.append(word.substr(0, kLongestWord)).append(" ");
        }
        bytes.remove_prefix(std::min(word.size() + 1, bytes.size()));
    }
    return sample;
}

/// uchardet knows rarer code pages too, such as those of DOS.
std::string suggestionFor(std::string_view words) {
    const std::unique_ptr<uchardet, decltype(&uchardet_delete)> detector(uchardet_new(), &uchardet_delete);
    uchardet_handle_data(detector.get(), words.data(), words.size());
    uchardet_data_end(detector.get());
    const std::string name = uchardet_get_charset(detector.get());
    // These bytes are letters in the code pages of Windows, and control codes in those of ISO.
    const bool controls = std::ranges::any_of(words, [](unsigned char c) { return c >= 0x80 && c < 0xA0; });
    return name.starts_with("ISO-8859") && controls ? "" : name;
}

}  // namespace

CodePageGuess codePageOf(std::string_view bytes) {
    const std::string words = sampleOf(bytes);
    if (trimmed(words).empty()) {
        return {kWesternCodePage, true};
    }
    constexpr std::size_t kFewBytes = 8;  // On which uchardet is mostly wrong.
    const std::string suggested = suggestionFor(words);
    const std::optional<std::string> asSuggested =
        suggested.empty() ? std::nullopt : fromEncoding(words, suggested);
    std::map<std::string, double> costs;
    const auto consider = [&](const std::string& codePage, const Language& language, double extra) {
        const double cost = costOfReading(words, codePage, language) + extra;
        double& least = costs.try_emplace(codePage, cost).first->second;
        least = std::min(least, cost);
    };
    for (const Language& language : kLanguages) {
        const bool backed = !language.isLatin() && words.size() > kFewBytes &&
                            fromEncoding(words, language.codePage) == asSuggested;
        consider(language.codePage, language, backed ? -kClearLead : 0);
        if (asSuggested && language.lastUsual == 0) {
            consider(suggested, language, kOddCost);
        }
    }
    // A code page that gives the same letters is no rival.
    const std::optional<std::string> western = fromEncoding(words, kWesternCodePage);
    const double ofWestern = costs[kWesternCodePage];
    std::erase_if(costs, [&](const auto& each) { return fromEncoding(words, each.first) == western; });
    const auto rival = std::ranges::min_element(costs, {}, [](const auto& each) { return each.second; });
    if (rival != costs.end() && rival->second < ofWestern) {
        return {rival->first};
    }
    constexpr double kMostPerByte = 7;
    return {kWesternCodePage, ofWestern < kMostPerByte * static_cast<double>(words.size()) &&
                                  (rival == costs.end() || rival->second > ofWestern + kClearLead)};
}

}  // namespace refrain
