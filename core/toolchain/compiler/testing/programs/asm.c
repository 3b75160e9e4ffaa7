#include "check.h"

__asm__(".text\n.balign 2\n.globl twice\ntwice: addu r2, r2\n jmp r15");
int twice(int);

static NOINLINE __attribute__((naked)) int difference(int a, int b) { __asm__("subu r2, r3\n jmp r15"); }

extern int missing(void) __attribute__((weak));
__attribute__((section(".data.fast"), aligned(16))) int placed = 5;

static inline unsigned reversed(unsigned bits) {
  __asm__("brev %0" : "+r"(bits));
  return bits;
}

int main(void) {
  CHECK(twice(21) == 42 && difference(10, 3) == 7 && !missing);
  CHECK(placed == 5 && (HIDDEN((unsigned)&placed) & 15) == 0);
  CHECK(reversed(1) == 0x80000000 && reversed(6) == 0x60000000);

  int a = HIDDEN(5), b = HIDDEN(9), sum, cell = 3;
  __asm__("addu %0, %2\n addi %0, %3" : "=r"(sum) : "0"(a), "r"(b), "i"(4));
  CHECK(sum == 18 && a == 5);
  __asm__("ld %[out], %[in]" : [out] "=r"(sum) : [in] "m"(cell));
  __asm__("st %1, %0" : "=m"(cell) : "r"(b));
  CHECK(sum == 3 && cell == 9);
  __asm__ volatile("st %1, (%0)" : : "r"(&cell), "r"(77) : "memory");
  CHECK(cell == 77);

  __asm__ volatile("movi r1, 0; movi r2, 0; movi r3, 0; movi r4, 0; movi r5, 0; movi r6, 0; movi r7, 0; movi r13, 0; movi r14, 0"
                   : : : "r1", "r2", "r3", "r4", "r5", "r6", "r7", "r13", "r14");
  CHECK(a == 5 && b == 9);

  register int fixed __asm__("r4") = 6;
  __asm__("lsli r4, 1" : "+r"(fixed));
  CHECK(fixed == 12);

  long long wide = HIDDEN(0x100000002);
  __asm__("addi %0, 1\n addi %R0, 2" : "+r"(wide));
  CHECK(wide == 0x200000004);

  for (int i = 0; i < 2; i++) __asm__("br .Lover%=\n movi %0, 0\n.Lover%=:" : "+r"(a));
  CHECK(a == 5);
}
