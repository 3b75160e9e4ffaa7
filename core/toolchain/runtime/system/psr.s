// The functions of mcore.h that read and change the processor status register.

	.include "mmc2001.inc"
	.include "internal/function.inc"

	function	read_psr
	mfcr	r2, psr
	rts
	end_function	read_psr

	function	write_psr
	mtcr	r2, psr
	rts
	end_function	write_psr

	function	enable_interrupts
	mfcr	r1, psr
	bseti	r1, PSR_IE_BIT
	mtcr	r1, psr
	rts
	end_function	enable_interrupts

	function	disable_interrupts
	mfcr	r2, psr
	mov	r1, r2
	bclri	r1, PSR_IE_BIT
	mtcr	r1, psr
	rts
	end_function	disable_interrupts

	function	restore_interrupts
	mfcr	r1, psr
	bclri	r1, PSR_IE_BIT
	movi	r3, PSR_IE
	and	r2, r3
	or	r1, r2
	mtcr	r1, psr
	rts
	end_function	restore_interrupts

	function	enable_fast_interrupts
	mfcr	r1, psr
	bseti	r1, PSR_FE_BIT
	mtcr	r1, psr
	rts
	end_function	enable_fast_interrupts

	function	disable_fast_interrupts
	mfcr	r1, psr
	bclri	r1, PSR_FE_BIT
	mtcr	r1, psr
	rts
	end_function	disable_fast_interrupts
