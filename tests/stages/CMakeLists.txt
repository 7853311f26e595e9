refrain_add_tests(LINK engine_stages)
