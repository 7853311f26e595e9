#include "engine/audio/decoders/decoder.h"

namespace refrain {
namespace {

class ChainDecoder : public Decoder {
public:
    ChainDecoder(ByteSource source, std::vector<Link> links)
        : source_(std::move(source)), links_(std::move(links)), current_(open(links_.front())) {
        info_ = current_->info();
    }

    bool read(AudioBlock& block) override {
        while (!current_->read(block)) {
            if (!advance()) {
                return false;
            }
        }
        return true;
    }

    [[nodiscard]] double fractionRead() const override {
        const Link& link = links_[index_];
        return std::lerp(link.begin, link.end, current_->fractionRead()) /
               static_cast<double>(source_.size());
    }

    [[nodiscard]] Damage damage() const override {
        const Damage last = current_->damage();
        return {last.cutShort || source_.failed(), last.gaps || gaps_, last.goesOn};
    }

    [[nodiscard]] bool reallyOutlasts(Seconds time, const Task& task) const override {
        return current_->reallyOutlasts(time, task);
    }

    std::optional<Seconds> seek(Seconds time) override {
        return links_.size() == 1 ? current_->seek(time) : std::nullopt;
    }

private:
    [[nodiscard]] std::unique_ptr<Decoder> open(const Link& link) const {
        return link.open(source_.slice(link.begin, link.end));
    }

    bool advance() {
        while (index_ + 1 < links_.size()) {
            gaps_ |= current_->damage().gaps || current_->damage().cutShort || current_->damage().goesOn;
            try {
                current_ = open(links_[++index_]);
                return true;
            } catch (const InputError&) {
                gaps_ = true;
            }
        }
        return false;
    }

    ByteSource source_;
    std::vector<Link> links_;
    std::size_t index_ = 0;
    std::unique_ptr<Decoder> current_;
    bool gaps_ = false;
};

}  // namespace

std::int64_t findHeader(ByteSource& source, std::string_view magic, std::int64_t from) {
    constexpr std::int64_t kFurthest = 128 << 20;
    constexpr std::size_t kStep = 4096;
    for (std::int64_t offset = from; offset < std::min(source.size(), from + kFurthest); offset += kStep) {
        if (const std::size_t found = source.peek(offset, kStep + magic.size()).find(magic);
            found != std::string_view::npos) {
            return offset + static_cast<std::int64_t>(found);
        }
    }
    return source.size();
}

std::unique_ptr<Decoder> openChain(const ByteSource& source, std::vector<Link> links) {
    return links.empty() ? nullptr : std::make_unique<ChainDecoder>(source, std::move(links));
}

}  // namespace refrain
