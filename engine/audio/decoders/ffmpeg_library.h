#pragma once

extern "C" {
#include <libavcodec/avcodec.h>
#include <libavformat/avformat.h>
}

namespace refrain {

// clang-format off
#define REFRAIN_FFMPEG_FUNCTIONS(X) \
    X(av_dict_free) X(av_dict_get) X(av_dict_set) \
    X(av_find_best_stream) X(av_frame_alloc) X(av_frame_free) \
    X(av_free) X(av_log_set_level) X(av_malloc) \
    X(av_packet_alloc) X(av_packet_free) X(av_packet_unref) \
    X(av_read_frame) X(avcodec_alloc_context3) X(avcodec_free_context) \
    X(avcodec_open2) X(avcodec_parameters_to_context) X(avcodec_receive_frame) \
    X(av_seek_frame) X(avcodec_flush_buffers) X(av_probe_input_buffer2) \
    X(avformat_index_get_entries_count) X(avformat_index_get_entry) \
    X(avcodec_send_packet) X(avformat_alloc_context) X(avformat_close_input) \
    X(avformat_find_stream_info) X(avformat_open_input) X(avio_alloc_context) \
    X(avio_context_free) X(avio_seek) X(av_get_exact_bits_per_sample) X(av_get_packed_sample_fmt)
// clang-format on

/// The functions of FFmpeg that are used, under their own names. Loading its libraries takes longer than
/// decoding a song, so on Linux they are not linked but loaded for the first file that needs them.
struct FfmpegLibrary {
// NOLINTNEXTLINE(bugprone-macro-parentheses): the argument is a member's name.
#define REFRAIN_DECLARE(name) decltype(&::name) name = nullptr;
    REFRAIN_FFMPEG_FUNCTIONS(REFRAIN_DECLARE)
#undef REFRAIN_DECLARE
};

/// Null if the libraries are not installed, in the major version that Refrain was built with. Their log is
/// turned off. Safe from any thread.
[[nodiscard]] const FfmpegLibrary* ffmpegLibrary();

}  // namespace refrain
