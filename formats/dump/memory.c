#include "formats/dump/memory.h"

#include <stdlib.h>
#include <string.h>

bool memory_create(Memory *memory, size_t size, bool missing, Report *report)
{
    *memory = (Memory){.size = size, .bytes = calloc(MAX(size, 1), 1)};
    if (missing) {
        memory->missing = malloc(MAX(size, 1) * sizeof *memory->missing);
    }
    if (memory->bytes == NULL || (missing && memory->missing == NULL)) {
        memory_free(memory);
        return FAIL_MEMORY(report);
    }
    for (size_t i = 0; missing && i < size; i++) {
        memory->missing[i] = true;
    }
    return true;
}

void memory_store(Memory *memory, size_t offset, Bytes bytes)
{
    if (bytes.size == 0) {
        return;
    }
    memcpy(memory->bytes + offset, bytes.data, bytes.size);
    if (memory->missing != NULL) {
        memset(memory->missing + offset, false, bytes.size * sizeof *memory->missing);
    }
}

size_t memory_run_end(const Memory *memory, size_t offset, size_t limit)
{
    while (offset < limit && memory_has(memory, offset)) {
        offset++;
    }
    return offset;
}

size_t memory_trimmed_size(const Memory *memory, size_t size)
{
    while (size > 0 && !memory_has(memory, size - 1)) {
        size--;
    }
    return size;
}

size_t memory_count_missing(const Memory *memory, size_t offset, size_t count)
{
    size_t missing = 0;
    for (size_t i = 0; memory->missing != NULL && i < count; i++) {
        missing += memory->missing[offset + i];
    }
    return missing;
}

bool memory_is_uniform(const Memory *memory, size_t count)
{
    return count > 0 && memcmp(memory->bytes, memory->bytes + 1, count - 1) == 0;
}

void memory_free(Memory *memory)
{
    free(memory->bytes);
    free(memory->missing);
    *memory = (Memory){0};
}
