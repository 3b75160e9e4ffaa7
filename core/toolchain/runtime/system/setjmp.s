// A jmp_buf holds r8 to r15 and then the stack pointer.

	.include "internal/function.inc"

	function	setjmp
	st	r8, (r2, 0)
	st	r9, (r2, 4)
	st	r10, (r2, 8)
	st	r11, (r2, 12)
	st	r12, (r2, 16)
	st	r13, (r2, 20)
	st	r14, (r2, 24)
	st	r15, (r2, 28)
	st	r0, (r2, 32)
	movi	r2, 0
	rts
	end_function	setjmp

	function	longjmp
	ld	r8, (r2, 0)
	ld	r9, (r2, 4)
	ld	r10, (r2, 8)
	ld	r11, (r2, 12)
	ld	r12, (r2, 16)
	ld	r13, (r2, 20)
	ld	r14, (r2, 24)
	ld	r1, (r2, 28)
	ld	r0, (r2, 32)
	mov	r2, r3
	cmpnei	r2, 0
	incf	r2			// setjmp never returns 0 a second time
	jmp	r1			// not through r15: this is no return to longjmp's caller
	end_function	longjmp
