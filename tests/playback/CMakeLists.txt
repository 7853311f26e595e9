if(NOT REFRAIN_WINDOW)
    return()
endif()

refrain_add_tests(LINK engine_playback audio_test_helpers)
# It plays in real time and loads every core itself.
set_tests_properties(playback/player PROPERTIES RUN_SERIAL ON)
