# Script behind embed_file(): writes the bytes of INPUT to OUTPUT as the C array SYMBOL.
file(READ ${INPUT} digits HEX)
string(REGEX REPLACE "(..)" "0x\\1," bytes "${digits}")
file(WRITE ${OUTPUT} "#include <stddef.h>\n#include <stdint.h>\n"
     "const uint8_t ${SYMBOL}[] = {${bytes}};\nconst size_t ${SYMBOL}_size = sizeof ${SYMBOL};\n")
