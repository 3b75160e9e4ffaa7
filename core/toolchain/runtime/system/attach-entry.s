// Where interrupts go once a handler has been attached. A source that was enabled
// by hand still reaches on_interrupt or on_fast_interrupt.

	.include "mmc2001.inc"
	.include "internal/function.inc"

	.macro	serve pending, otherwise
	save_registers
	lrw	r2, \pending
	ld	r2, (r2)
	lrw	r3, \otherwise
	jbsr	__serve_attached
	restore_registers
	.endm

	.weak	on_interrupt, on_fast_interrupt

	function	__attached_interrupt_entry
	serve	NIPND, on_interrupt
	rte
	end_function	__attached_interrupt_entry

	function	__attached_fast_interrupt_entry
	serve	FIPND, on_fast_interrupt
	rfi
	end_function	__attached_fast_interrupt_entry
