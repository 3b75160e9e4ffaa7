// A handler for each interrupt source. The highest pending bit goes first.
#include <mcore.h>
#include <mmc2001.h>

typedef void (*Handler)(void);

void __attached_interrupt_entry(void);
void __attached_fast_interrupt_entry(void);

static Handler handlers[32];

// Serves one source. If another is pending, the CPU comes straight back for it.
void __serve_attached(unsigned pending, Handler otherwise) {
  if (!pending) return;
  Handler handler = handlers[31 - __builtin_clz(pending)];
  (handler ? handler : otherwise)();
}

static void attach(volatile unsigned *enables, unsigned sources, Handler handler) {
  unsigned psr = read_psr();
  write_psr(psr & ~(PSR_IE | PSR_FE));
  for (int bit = 0; bit < 32; bit++)
    if (sources >> bit & 1) handlers[bit] = handler;
  *enables = handler ? *enables | sources : *enables & ~sources;
  write_psr(psr);
}

void attach_interrupt(unsigned sources, Handler handler) {
  set_vector(VECTOR_INTERRUPT, __attached_interrupt_entry);
  attach(&NIER, sources, handler);
  // EE is clear inside a handler, which must not let itself be interrupted.
  if (handler && read_psr() & PSR_EE) enable_interrupts();
}

void attach_fast_interrupt(unsigned sources, Handler handler) {
  set_vector(VECTOR_FAST_INTERRUPT, __attached_fast_interrupt_entry);
  attach(&FIER, sources, handler);
  if (handler && read_psr() & PSR_EE) enable_fast_interrupts();
}
