// The heap grows up from the end of the variables, toward the stack. Free blocks are
// listed in address order, so that neighbours can merge; malloc takes the first that fits.
#include <errno.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

// Goes before each block's memory. Its 8 bytes keep that memory aligned for any type.
typedef struct Block {
  size_t size; // with this header
  struct Block *next; // while it is free
} Block;

// What the heap leaves for the stack to grow into: enough for printf and an interrupt.
enum { STACK_RESERVE = 2048 };

extern char __heap_start[], __stack_top[];

char *__heap_break = __heap_start;
static Block *free_blocks;

static Block *after(Block *block, size_t size) { return (Block *)((char *)block + size); }

// A size with its header, or more than any memory if that would overflow.
static size_t block_size(size_t size) { return size >> 30 ? 1 << 30 : (size + sizeof(Block) + 7) & ~7; }

static int grow_heap(size_t size) {
  char here;
  // A task's stack may be below the heap's end, and then only the main stack is in the way.
  uintptr_t end = (uintptr_t)__heap_break, stack = (uintptr_t)&here;
  if (stack < end || stack > (uintptr_t)__stack_top) stack = (uintptr_t)__stack_top;
  if (end + size + STACK_RESERVE > stack) return 0;
  __heap_break += size;
  return 1;
}

void *malloc(size_t size) {
  size = block_size(size);
  for (Block **link = &free_blocks, *block; (block = *link); link = &block->next) {
    if (block->size < size) continue;
    if (block->size == size) {
      *link = block->next;
    } else {
      *link = after(block, size);
      **link = (Block){block->size - size, block->next};
      block->size = size;
    }
    return block + 1;
  }
  Block *block = (Block *)__heap_break;
  if (!grow_heap(size)) {
    errno = ENOMEM;
    return NULL;
  }
  block->size = size;
  return block + 1;
}

void free(void *memory) {
  if (!memory) return;
  Block *block = (Block *)memory - 1, **link = &free_blocks;
  while (*link && after(*link, (*link)->size) < block) link = &(*link)->next;

  // Take any neighbours out of the list, and into this block.
  if (*link && *link < block) {
    (*link)->size += block->size;
    block = *link;
    *link = block->next;
  }
  if (*link == after(block, block->size)) {
    block->size += (*link)->size;
    *link = (*link)->next;
  }

  if ((char *)after(block, block->size) == __heap_break) {
    __heap_break = (char *)block;
    return;
  }
  block->next = *link;
  *link = block;
}

// Makes two blocks of one that is in use, and returns the second.
static Block *split(Block *block, size_t first_size) {
  Block *second = after(block, first_size);
  second->size = block->size - first_size;
  block->size = first_size;
  return second;
}

void *realloc(void *memory, size_t size) {
  if (!memory) return malloc(size);
  Block *block = (Block *)memory - 1;
  size_t wanted = block_size(size);
  if (wanted < block->size) free(split(block, wanted) + 1);
  else if ((char *)after(block, block->size) == __heap_break && grow_heap(wanted - block->size)) block->size = wanted;
  if (wanted == block->size) return memory;

  void *moved = malloc(size);
  if (!moved) return NULL;
  memcpy(moved, memory, block->size - sizeof(Block));
  free(memory);
  return moved;
}

void *calloc(size_t count, size_t size) {
  size_t total = size && count > SIZE_MAX / size ? SIZE_MAX : count * size;
  void *memory = malloc(total);
  return memory ? memset(memory, 0, total) : NULL;
}

void *aligned_alloc(size_t alignment, size_t size) {
  if (!alignment || alignment & (alignment - 1)) {
    errno = EINVAL;
    return NULL;
  }
  char *memory = malloc(block_size(size) + alignment);
  size_t gap = -(uintptr_t)memory & (alignment - 1);
  if (!gap) return memory;
  split((Block *)memory - 1, gap);
  free(memory);
  return memory + gap;
}
