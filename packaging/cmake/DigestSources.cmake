# Writes to OUTPUT a C++ string literal that changes whenever a file named in the list file SOURCES does.
file(STRINGS ${SOURCES} sources ENCODING UTF-8)
set(digests "")
foreach(source IN LISTS sources)
    file(SHA1 ${source} digest)
    string(APPEND digests ${digest})
endforeach()
string(SHA1 digest "${digests}")
file(WRITE ${OUTPUT} "\"${digest}\"\n")
