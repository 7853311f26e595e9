#include "engine/audio/decoders/core_audio_layout.h"

#include <map>

#include "engine/audio/channels.h"
#include "engine/audio/decoders/byte_source.h"

namespace refrain {

std::vector<int> coreAudioSpeakers(std::string_view chunk) {
    constexpr std::size_t kFirstDescription = 12;
    constexpr std::size_t kDescriptionBytes = 20;
    // A letter for each bit: left, right, centre, subwoofer (w), a back pair, a pair beside the centre, back
    // centre.
    constexpr std::string_view kLetters = "LRCwlrabc";
    // Those of Apple's layout tags whose order is not that of WAV.
    static const std::map<std::uint64_t, std::string_view> kOrders{
        {114, "CLR"},    {116, "CLRc"},   {118, "LRlrC"},   {119, "LCRlr"},    {120, "CLRlr"},
        {122, "LRlrCw"}, {123, "LCRlrw"}, {124, "CLRlrw"},  {127, "CabLRlrw"}, {129, "LRlrCwab"},
        {139, "LRlrCc"}, {141, "CLRlrc"}, {142, "CLRlrcw"}, {150, "LCR"},      {151, "LCRc"},
        {152, "LCRw"},   {154, "LCRcw"}};
    const std::uint64_t tag = bigEndian(chunk, 0, 2);
    std::vector<int> speakers;
    if (const auto order = kOrders.find(tag); order != kOrders.end()) {
        for (const char letter : order->second) {
            speakers.push_back(static_cast<int>(kLetters.find(letter)));
        }
    }
    // Without a tag each channel is described, by the number of its bit plus 1.
    for (std::uint64_t index = 0; tag == 0 && index < bigEndian(chunk, 8, 4); ++index) {
        const std::uint64_t label = bigEndian(chunk, kFirstDescription + index * kDescriptionBytes, 4);
        if (label < 1 || label > kSpeakers) {
            return {};
        }
        speakers.push_back(static_cast<int>(label) - 1);
    }
    return speakers;
}

}  // namespace refrain
