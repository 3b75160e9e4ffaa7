// What C cannot say about the M-CORE processor: interrupts, vectors and sleep.
#pragma once

// Sends a byte on UART0, once its FIFO has room.
void put_byte(int byte);

// Define this plain function to handle normal interrupts. It must clear the flag that asked.
void on_interrupt(void);
// Define this plain function to handle fast interrupts. It must clear the flag that asked.
void on_fast_interrupt(void);

// Has a plain function called for normal interrupts from `sources`, such as INT_PIT, and enables them
// in NIER and the PSR. A null handler disables them again.
void attach_interrupt(unsigned sources, void (*handler)(void));
// Has a plain function called for fast interrupts from `sources`, and enables them in FIER and the PSR.
void attach_fast_interrupt(unsigned sources, void (*handler)(void));

// Points one of vectors 1 to 31, such as VECTOR_TRAP0, straight at a handler that is marked
// __attribute__((interrupt)) or __attribute__((fast_interrupt)), or is written in assembly.
void set_vector(unsigned vector, void (*handler)(void));

// The processor status register.
unsigned read_psr(void);
// Replaces the processor status register.
void write_psr(unsigned psr);

// Lets normal interrupts in: sets IE in the PSR.
void enable_interrupts(void);
// Holds normal interrupts back. Returns the earlier state, for restore_interrupts.
unsigned disable_interrupts(void);
// Ends a critical section, given what disable_interrupts returned.
void restore_interrupts(unsigned earlier);
// Lets fast interrupts in: sets FE in the PSR.
void enable_fast_interrupts(void);
// Holds fast interrupts back.
void disable_fast_interrupts(void);

// Sleeps until an interrupt is requested. Peripherals keep running.
#define cpu_wait() __asm__ volatile("wait" ::: "memory")
// Sleeps until an interrupt is requested. Peripherals whose DOZE bit is set sleep too.
#define cpu_doze() __asm__ volatile("doze" ::: "memory")
// Sleeps with the system clock stopped, until a timer, a key or a pin requests an interrupt.
#define cpu_stop() __asm__ volatile("stop" ::: "memory")
