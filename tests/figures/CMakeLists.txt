# The synthetic songs are a library of their own, since tests use them too.
add_library(strophic_song STATIC strophic_song.cpp)
target_link_libraries(strophic_song PUBLIC engine_audio)

add_executable(refrain-figures main.cpp collection.cpp mean_table.cpp bartsch_experiments.cpp chai_experiments.cpp
               double_experiments.cpp fitness_experiments.cpp)
set_target_properties(refrain-figures PROPERTIES UNITY_BUILD ON)
target_link_libraries(refrain-figures PRIVATE engine_batch strophic_song tests_support)
