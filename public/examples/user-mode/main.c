// User mode and traps (manual 2). Code in user mode cannot touch the
// peripherals, so it asks the supervisor with a trap, as programs ask an
// operating system.
#include <mcore.h>
#include <mmc2001.h>
#include <stdio.h>

static const char *volatile request;

// Every exception switches to supervisor mode, so this may use the UART.
__attribute__((interrupt)) static void print_for_user(void) {
  unsigned epsr, epc;
  __asm__ volatile("mfcr %0, epsr" : "=r"(epsr));
  printf("[trap from %s mode] %s\n", epsr & PSR_S ? "supervisor" : "user",
         request);

  // EPC points at the trap itself, and returning there would trap again.
  __asm__ volatile("mfcr %0, epc" : "=r"(epc));
  __asm__ volatile("mtcr %0, epc" : : "r"(epc + 2));
}

static void ask_to_print(const char *text) {
  request = text;
  __asm__ volatile("trap 0" ::: "memory");
}

int main(void) {
  set_vector(VECTOR_TRAP0, print_for_user);
  ask_to_print("Hello");

  // Let user mode use the on-chip memories.
  EIMCR &= ~(EIMCR_SPRAM | EIMCR_SPROM);
  write_psr(read_psr() & ~PSR_S);
  ask_to_print("Hello again");

  // Try puts("Hello") here, and see what the chip thinks of it.
  return 0;
}
