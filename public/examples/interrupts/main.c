// The interrupt controller (manual 10) makes each source a normal
// interrupt or a fast one. A fast interrupt can break into a normal one's
// handler, but a normal one has to wait its turn. Sources 0 to 2 always
// ask, so enabling one is an interrupt from software.
#include <mcore.h>
#include <mmc2001.h>
#include <stdio.h>

static void urgent(void) {
  FIER &= ~INT_SOFTWARE2;
  puts("    the fast handler breaks in");
}

static void second(void) {
  NIER &= ~INT_SOFTWARE1;
  puts("  the second normal handler gets its turn");
}

static void first(void) {
  NIER &= ~INT_SOFTWARE0;
  puts("  the first normal handler asks for another, and a fast one");
  NIER |= INT_SOFTWARE1;
  FIER |= INT_SOFTWARE2;
  puts("  the first normal handler ends");
}

void on_interrupt(void) {
  if (NIPND & INT_SOFTWARE0) first();
  else second();
}

void on_fast_interrupt(void) { urgent(); }

int main(void) {
  enable_interrupts();
  enable_fast_interrupts();
  puts("main asks for a normal interrupt");
  NIER |= INT_SOFTWARE0;
  puts("main carries on");
  return 0;
}
