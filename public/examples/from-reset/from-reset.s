// From reset, with no start-up code: everything that runs is in this
// file. A light runs along the LEDs on INT4 to INT7, and the button on
// INT0 turns it round. Try pausing, pressing reset, and stepping from
// the very first instruction.

	.include "mmc2001.inc"

// The CPU finds its way through this table, at address 0: one word for
// each exception.
	.section .vectors, "a"
	.long	reset
	.rept	VECTOR_INTERRUPT - 1
	.long	fault
	.endr
	.long	tick			// normal interrupts
	.long	turn + 1		// fast ones; see turn
	.rept	32 - VECTOR_FAST_INTERRUPT - 1
	.long	fault
	.endr

	.text
reset:	lrw	r1, RAM_BASE + RAM_BYTES
	// The stack grows down from the top of RAM.
	mov	r0, r1

	// RAM holds rubbish until it is written.
	lrw	r1, position
	movi	r2, 0
	st	r2, (r1)
	movi	r2, 1
	st	r2, (r1, direction - position)

	lrw	r1, EPPAR
	// INT0 asks for an interrupt when it falls.
	movi	r2, 2 << EPPAR_EPPA0_SHIFT
	st.h	r2, (r1)
	movi	r2, 0x10
	st.h	r2, (r1, EPDR - EPPAR)
	lrw	r2, 0xF0
	st.h	r2, (r1, EPDDR - EPPAR)	// INT4 to INT7 are outputs

	lrw	r1, ITCSR
	lrw	r2, 8192 / 4 - 1	// four ticks a second
	st	r2, (r1, ITDR - ITCSR)
	movi	r2, ITCSR_ITIE | ITCSR_RLD | ITCSR_EN
	st	r2, (r1)

	// A request passes two more gates: the interrupt controller,
	// and the CPU.
	lrw	r1, NIER
	lrw	r2, INT_PIT
	st	r2, (r1)
	lrw	r2, INT_INT0
	st	r2, (r1, FIER - NIER)
	lrw	r2, PSR_S | PSR_EE | PSR_IE | PSR_FE
	mtcr	r2, psr

sleep:	wait				// the handlers do the rest
	br	sleep

// A handler can come between any two instructions, so it must put back
// each register that it uses.
tick:	subi	r0, 16
	st	r1, (r0, 0)
	st	r2, (r0, 4)
	st	r3, (r0, 8)

	lrw	r1, ITCSR
	ld	r2, (r1)
	// Writing the flag back clears it.
	st	r2, (r1)

	lrw	r1, position
	ld	r2, (r1)
	ld	r3, (r1, direction - position)
	addu	r2, r3
	andi	r2, 3
	st	r2, (r1)
	movi	r3, 0x10
	lsl	r3, r2
	lrw	r1, EPDR
	st.h	r3, (r1)

	ld	r1, (r0, 0)
	ld	r2, (r0, 4)
	ld	r3, (r0, 8)
	addi	r0, 16
	rte

// Bit 0 of its vector gives this one the alternate registers, so it has
// nothing to save.
turn:	lrw	r1, EPFR
	movi	r2, EPFR_EPF0
	st.h	r2, (r1)
	lrw	r1, direction
	ld	r2, (r1)
	rsubi	r2, 0
	st	r2, (r1)
	rfi

	// Bkpt ends the run, with r2 as its status.
fault:	movi	r2, 1
	bkpt
	br	fault

	.bss
	.balign	4
position:	.space	4		// 0 to 3
direction:	.space	4		// 1 or -1
