// The CRC-32 of a file. It keeps up with the reading of a large dump, where a cryptographic hash
// would not.
#ifndef COMMON_CHECKSUM_H
#define COMMON_CHECKSUM_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

// Starts out zeroed.
typedef struct {
    uint32_t crc;
    uint64_t length; // it covers so many bytes from the file's start
} Checksum;

void checksum_add(Checksum *sum, const void *bytes, size_t count);
// Goes on to `end`, or to the end of the file if that comes first. Returns false for what cannot be
// read twice, such as a pipe, and in a build without zlib.
bool checksum_add_file(Checksum *sum, const char *path, uint64_t end);

#endif
