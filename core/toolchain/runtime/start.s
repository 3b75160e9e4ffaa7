// Start-up code. After a reset it makes the chip ready for C, and calls main.
// A program that has a .vectors section of its own is linked without this file.

	.include "mmc2001.inc"
	.include "internal/function.inc"

	.section .vectors, "a"
	.long	__reset
	.rept	VECTOR_INTERRUPT - 1
	.long	__unexpected_exception
	.endr
	.long	__interrupt_entry
	.long	__fast_interrupt_entry
	.rept	128 - VECTOR_FAST_INTERRUPT - 1
	.long	__unexpected_exception
	.endr

	function	__reset
	lrw	r2, __vectors		// in ROM, flash or external RAM, wherever the code is
	mtcr	r2, vbr
	mfcr	r1, psr
	bseti	r1, PSR_EE_BIT		// from here on, each exception has its own vector
	mtcr	r1, psr

	lrw	r3, EIM_BASE
	lrw	r1, FLASH_BASE
	cmpne	r1, r2
	bt	1f
	// A reset leaves the flash 15 wait states. Three give it 90 ns at any clock.
	lrw	r1, (3 << CSCR_WSC_SHIFT) | CSCR_EBC | (2 << CSCR_DSZ_SHIFT) | CSCR_CSEN
	st	r1, (r3, CS0CR - EIM_BASE)
1:	movi	r1, (2 << CSCR_DSZ_SHIFT) | CSCR_CSEN
	st	r1, (r3, CS1CR - EIM_BASE)	// the external SRAM: 16 bits, no wait states
	lrw	r1, __stack_top
	mov	r0, r1

	// Copy the variables' first values from the image, and zero those that have none.
	lrw	r2, __data_start
	lrw	r3, __data_end
	lrw	r4, __data_load
	br	2f
1:	ld	r1, (r4)
	st	r1, (r2)
	addi	r4, 4
	addi	r2, 4
2:	cmphs	r2, r3
	bf	1b
	lrw	r3, __bss_end
	movi	r1, 0
	br	2f
1:	st	r1, (r2)
	addi	r2, 4
2:	cmphs	r2, r3
	bf	1b

	// UART0: 8N1 at 113,778 baud. A program that reads stdin also gets CTS flow
	// control, so that the terminal holds back what the program is too busy to take.
	.weak	__stdin
	lrw	r1, U0CR1
	movi	r2, UPCR_PC0 | UPCR_PC1
	lrw	r3, UCR2_IRTS | UCR2_WS
	lrw	r4, __stdin		// 0 unless it was linked
	cmpnei	r4, 0
	bf	1f
	bseti	r2, UPCR_PC3_BIT
	bseti	r3, UCR2_CTSC_BIT
1:	st.h	r2, (r1, U0PCR - U0CR1)
	st.h	r3, (r1, U0CR2 - U0CR1)
	movi	r2, 8
	st.h	r2, (r1, U0BRGR - U0CR1)
	lrw	r2, UCR1_TXEN | UCR1_RXEN | UCR1_UARTEN
	st.h	r2, (r1)

	// Constructors, which only code from another compiler has.
	lrw	r8, __init_array_start
	lrw	r9, __init_array_end
	br	2f
1:	ld	r1, (r8)
	jsr	r1
	addi	r8, 4
2:	cmphs	r8, r9
	bf	1b

	movi	r2, 0			// argc
	lrw	r3, no_arguments	// argv
	jbsr	main
	jbr	exit
	end_function	__reset

	.balign	4
no_arguments:
	.long	0

	function	__interrupt_entry
	save_registers
	jbsr	on_interrupt
	restore_registers
	rte
	end_function	__interrupt_entry

	function	__fast_interrupt_entry
	save_registers
	jbsr	on_fast_interrupt
	restore_registers
	rfi
	end_function	__fast_interrupt_entry

// An exception that the program has no handler for ends the run, with 128 plus its vector.
	.weak	on_interrupt, on_fast_interrupt
	function	__unexpected_exception
on_interrupt:
on_fast_interrupt:
	mfcr	r2, psr
	lsri	r2, PSR_VEC_SHIFT
	zextb	r2
	bseti	r2, 7
1:	bkpt
	br	1b
	end_function	__unexpected_exception
