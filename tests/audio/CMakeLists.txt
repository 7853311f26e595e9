refrain_add_tests(LINK engine_demo)
