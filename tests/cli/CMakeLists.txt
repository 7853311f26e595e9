refrain_add_tests(LINK engine_analysis engine_demo audio_test_helpers NEEDS refrain-cli refrain-figures)
