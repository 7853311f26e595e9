# The synthetic songs are a library of their own, since tests use them too.
add_library(strophic_song STATIC strophic_song.cpp)
target_link_libraries(strophic_song PUBLIC engine_audio)

add_library(figures_collection STATIC collection.cpp)
target_link_libraries(figures_collection PUBLIC engine_batch strophic_song)

add_executable(refrain-figures main.cpp mean_table.cpp experiments.cpp)
target_link_libraries(refrain-figures PRIVATE figures_collection)
add_executable(refrain-paper-tables paper_tables.cpp)
target_link_libraries(refrain-paper-tables PRIVATE figures_collection)
