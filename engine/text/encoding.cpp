#include "engine/text/encoding.h"

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdint>
#include <memory>
#include <optional>

#include <fmt/format.h>
#include <iconv.h>

#include "engine/text/code_pages.h"
#include "engine/text/strings.h"

namespace refrain {
namespace {

using namespace std::string_view_literals;

constexpr std::string_view kUtf8Mark = "\xEF\xBB\xBF";

/// `bytes` as UTF-8. Empty unless iconv knows the encoding, and all of `bytes` is in it.
std::optional<std::string> convertExactly(std::string_view bytes, const std::string& encoding) {
    const auto opened = iconv_open("UTF-8", encoding.c_str());
    if (reinterpret_cast<std::intptr_t>(opened) == -1) {
        return std::nullopt;
    }
    const std::unique_ptr<std::remove_pointer_t<iconv_t>, int (*)(iconv_t)> handle(opened, iconv_close);
    std::string text;
    std::array<char, kTextHeadBytes> buffer{};
    char* in = const_cast<char*>(bytes.data());
    std::size_t inLeft = bytes.size();
    for (bool flushed = false; !flushed;) {
        char* out = buffer.data();
        std::size_t outLeft = buffer.size();
        flushed = inLeft == 0;  // Some code pages hold a letter back, in case an accent follows.
        const std::size_t result = iconv(handle.get(), flushed ? nullptr : &in, &inLeft, &out, &outLeft);
        if (result == static_cast<std::size_t>(-1) && errno != E2BIG) {
            return std::nullopt;
        }
        text.append(buffer.data(), out);
    }
    return text;
}

/// Files that go by a standard's name were mostly written in a vendor's extension of it, so that is tried
/// first, as web browsers do. `encoding` becomes the name that served.
std::optional<std::string> convert(std::string_view bytes, std::string& encoding) {
    constexpr std::array<std::pair<std::string_view, const char*>, 8> kSupersets{
        {{"shift_jis shift-jis sjis", "CP932"},
         {"euc-jp", "EUC-JP-MS"},
         {"euc-kr", "CP949"},
         {"gb2312 gbk", "GB18030"},
         {"big5", "CP950"},
         {"iso-8859-1 latin1", kWesternCodePage},
         {"iso-8859-9 latin5", "WINDOWS-1254"},
         {"iso-8859-11 tis-620", "CP874"}}};
    for (const auto& [standards, superset] : kSupersets) {
        if (auto text =
                isOneOf(lowerCase(encoding), standards) ? convertExactly(bytes, superset) : std::nullopt) {
            encoding = superset;
            return text;
        }
    }
    return convertExactly(bytes, encoding);
}

struct UnicodeForm {
    const char* name;
    std::string_view mark;
    std::size_t width;  ///< Bytes of a code unit.
    std::size_t low;    ///< Which of them is the least significant.
};

/// The mark of UTF-32LE begins with that of UTF-16LE, and so stands before it.
constexpr std::array<UnicodeForm, 4> kWideForms = {{{"UTF-32LE", "\xFF\xFE\0\0"sv, 4, 0},
                                                    {"UTF-32BE", "\0\0\xFE\xFF"sv, 4, 3},
                                                    {"UTF-16LE", "\xFF\xFE"sv, 2, 0},
                                                    {"UTF-16BE", "\xFE\xFF"sv, 2, 1}}};

/// The code units below 256, as bytes.
std::string narrowUnits(std::string_view bytes, const UnicodeForm& form) {
    std::string narrow;
    for (; bytes.size() >= form.width; bytes.remove_prefix(form.width)) {
        const std::string_view high = bytes.substr(form.low == 0 ? 1 : 0, form.width - 1);
        if (high.find_first_not_of('\0') == std::string_view::npos) {
            narrow += bytes[form.low];
        }
    }
    return narrow;
}

const UnicodeForm* markedForm(std::string_view head) {
    const auto form =
        std::ranges::find_if(kWideForms, [&](const UnicodeForm& f) { return head.starts_with(f.mark); });
    return form == kWideForms.end() ? nullptr : &*form;
}

/// By its mark, or because most characters are Latin letters and digits padded with zeros.
const UnicodeForm* wideForm(std::string_view head) {
    if (const UnicodeForm* marked = markedForm(head)) {
        return marked;
    }
    const auto form = std::ranges::find_if(kWideForms, [&](const UnicodeForm& f) {
        const std::string narrow = narrowUnits(head, f);
        return 2 * f.width * (narrow.size() - std::ranges::count(narrow, '\0')) > head.size();
    });
    return form == kWideForms.end() ? nullptr : &*form;
}

bool isHigh(char c) { return static_cast<unsigned char>(c) >= 0x80; }

struct Utf8Census {
    std::size_t characters = 0;  ///< Beyond ASCII.
    std::size_t strays = 0;      ///< Bytes that belong to no character.
};

Utf8Census censusOf(std::string_view bytes) {
    Utf8Census census;
    for (auto at = std::ranges::find_if(bytes, isHigh); at != bytes.end();) {
        const std::size_t length = characterLength({at, bytes.end()});
        ++(length > 0 ? census.characters : census.strays);
        at = std::find_if(at + std::max<std::size_t>(length, 1), bytes.end(), isHigh);
    }
    return census;
}

std::string declaredEncoding(std::string_view head) {
    const std::string_view declaration = head.substr(0, head.find("?>"));
    const std::size_t key = declaration.find("encoding");
    if (!declaration.starts_with("<?xml") || key == std::string_view::npos) {
        return {};
    }
    const std::size_t start = declaration.find_first_of("\"'", key) + 1;
    return std::string(declaration.substr(start, declaration.find_first_of("\"'", start) - start));
}

std::string fromCodePage(std::string_view bytes, Warnings& warnings) {
    std::string encoding = codePageOf(bytes).name;
    std::optional<std::string> text = convert(bytes, encoding);
    if (!text) {
        encoding = kWesternCodePage;
        text = fromUtf8OrWestern(bytes);
    }
    warnings.push_back(fmt::format(
        "The text is not UTF-8 and was read as {}; if letters look wrong, name its encoding with {}.",
        encoding, mention("encoding")));
    return std::move(*text);
}

std::string toUtf8(std::string bytes, const std::filesystem::path& file, const std::string& named,
                   Warnings& warnings) {
    const std::string_view head = std::string_view(bytes).substr(0, kTextHeadBytes);
    const bool obeyName = !named.empty() && markedForm(head) == nullptr && !head.starts_with(kUtf8Mark);
    if (const UnicodeForm* form = wideForm(head); obeyName || form != nullptr) {
        std::string encoding = obeyName ? named : form->name;
        if (std::optional<std::string> text = convert(bytes, encoding)) {
            return std::move(*text);
        }
        throw InputError(file, fmt::format("it is cut short or is not text in {} (see {})", encoding,
                                           mention("encoding")));
    }
    const Utf8Census census = censusOf(bytes);
    if (census.strays == 0) {
        return bytes;
    }
    if (std::string declared = declaredEncoding(head); !declared.empty()) {
        if (std::optional<std::string> text = convert(bytes, declared)) {
            return std::move(*text);
        }
    }
    if (census.characters > census.strays || head.starts_with(kUtf8Mark)) {
        warnings.push_back(fmt::format("The text is UTF-8 but for {} of its bytes, which were read as {}.",
                                       census.strays, kWesternCodePage));
        return fromUtf8OrWestern(bytes);
    }
    return fromCodePage(bytes, warnings);
}

/// Marks also stand in mid-file, where files were joined. 0x1A is the end mark of DOS.
void tidy(std::string& text) {
    const auto holds = [&](auto part) { return text.find(part) != std::string::npos; };
    if (!holds('\r') && !holds('\0') && !holds('\x1A') && !holds(kUtf8Mark)) {
        return;
    }
    std::size_t kept = 0;
    for (std::size_t at = 0; at < text.size(); ++at) {
        const char c = text[at];
        if (c == kUtf8Mark.front() && std::string_view(text).substr(at).starts_with(kUtf8Mark)) {
            at += kUtf8Mark.size() - 1;
        } else if (c == '\r') {
            at += text[at + 1] == '\n' ? 1 : 0;
            text[kept++] = '\n';
        } else if (c != '\0' && c != '\x1A') {
            text[kept++] = c;
        }
    }
    text.resize(kept);
}

}  // namespace

bool isUtf8(std::string_view bytes) { return censusOf(bytes).strays == 0; }

void requireEncoding(const std::string& name) {
    if (!name.empty() && !convertExactly({}, name)) {
        throw UsageError(fmt::format("{} takes a name such as UTF-8, UTF-16LE or CP1252, not {}.",
                                     mention("encoding"), excerpt(name)));
    }
}

std::optional<std::string> fromEncoding(std::string_view bytes, std::string encoding) {
    return convert(bytes, encoding);
}

std::string fromUtf8OrWestern(std::string_view bytes) {
    std::array<std::string, 256> letters;
    std::string text;
    while (!bytes.empty()) {
        const std::size_t length = characterLength(bytes);
        std::string& letter = letters[static_cast<unsigned char>(bytes.front())];
        if (length == 0 && letter.empty()) {
            letter = convertExactly(bytes.substr(0, 1), kWesternCodePage).value_or("\ufffd");
        }
        text += length > 0 ? bytes.substr(0, length) : std::string_view(letter);
        bytes.remove_prefix(std::max<std::size_t>(length, 1));
    }
    return text;
}

bool looksLikeText(std::string_view head) {
    head = head.substr(0, kTextHeadBytes);
    const UnicodeForm* form = wideForm(head);
    const std::string narrow = form != nullptr ? narrowUnits(head, *form) : std::string(head);
    const auto controls = [&](std::size_t count) {
        return std::ranges::count_if(narrow.substr(0, count), [](unsigned char c) {
            return c < ' ' && "\t\n\f\r\x1A\x1B"sv.find(static_cast<char>(c)) == std::string_view::npos;
        });
    };
    // Binary formats give themselves away in their header, even where the rest is silence.
    constexpr std::size_t kHeaderBytes = 48;
    constexpr int kAccidents = 2;
    return controls(kHeaderBytes) <= kAccidents &&
           controls(narrow.size()) <= kAccidents + std::ssize(narrow) / 50;
}

bool isArchive(std::string_view head) {
    return head.starts_with("PK\x03\x04") || head.starts_with("\xD0\xCF\x11\xE0");
}

bool isPlaylist(std::string_view head) {
    return head.starts_with("#EXTM3U") || head.starts_with("[playlist]") || head.starts_with("ffconcat");
}

std::string decodeText(std::string bytes, const std::filesystem::path& file, const TextOptions& options,
                       Warnings& warnings) {
    requireEncoding(options.encoding);
    if (isArchive(bytes)) {
        throw InputError(file, "it is a spreadsheet, a document or an archive; save the table as CSV");
    }
    if (!looksLikeText(bytes)) {
        throw InputError(file, "it is not text");
    }
    std::string text = toUtf8(std::move(bytes), file, options.encoding, warnings);
    tidy(text);
    if (trimmed(text).empty()) {
        throw InputError(file, "the file is empty");
    }
    return text;
}

}  // namespace refrain
