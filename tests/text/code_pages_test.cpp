#include "engine/text/code_pages.h"

#include <QTest>
#include <array>

#include <iconv.h>

#include "engine/text/encoding.h"
#include "tests/support/fixtures.h"

using namespace refrain;

namespace {

std::string encoded(std::string text, const char* codePage) {
    std::array<char, 256> bytes{};
    char* in = text.data();
    char* out = bytes.data();
    std::size_t inLeft = text.size();
    std::size_t outLeft = bytes.size();
    iconv_t converter = iconv_open(codePage, "UTF-8");
    iconv(converter, &in, &inLeft, &out, &outLeft);
    iconv_close(converter);
    return {bytes.data(), out};
}

}  // namespace

class CodePagesTest : public QObject {
    Q_OBJECT

private slots:
    void aTitleIsEnough() {
        const std::vector<std::pair<std::string, const char*>> titles{
            {"さくら 嵐", "CP932"},
            {"童话 光良", "GBK"},
            {"晴天 周杰伦", "GBK"},
            {"봄날 BTS", "CP949"},
            {"童話 光良", "BIG5"},
            {"Мы DDT", "CP1251"},
            {"Yesterday Би-2", "CP1251"},
            {"Группа крови", "KOI8-R"},
            {"Группа крови на рукаве", "CP866"},
            {"Bratříčku, zavírej vrátka", "CP1250"},
            {"Đurđevdan", "CP1250"},
            {"Kocham Cię Dżem", "CP1250"},
            {"Příliš žluťoučký kůň", "CP1250"},
            {"Dağlar Barış Manço", "CP1254"},
            {"Συννεφιασμένη Κυριακή", "CP1253"},
            {"ירושלים של זהב", "CP1255"},
            {"Það er gott að elska", "CP1252"},
            {"¿Qué será?", "CP1252"},
            {"È così", "CP1252"},
            {"Hyvää yötä", "CP1252"},
            {"Coração", "CP1252"},
            {"Mylène Røyksopp", "CP1252"},
            {"It´s © 1999", "CP1252"},
        };
        for (const auto& [title, codePage] : titles) {
            const std::string bytes = encoded(title, codePage);
            QCOMPARE(fromEncoding(bytes, codePageOf(bytes).name).value_or(""), title);
        }
    }
};

QTEST_GUILESS_MAIN(CodePagesTest)
#include "code_pages_test.moc"
