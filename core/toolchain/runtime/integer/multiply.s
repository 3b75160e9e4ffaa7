// 64-bit products. mult gives only the low 32 bits, so the work is done in 16-bit halves.
// A 64-bit value is in a pair of registers, high word first.

	.include "internal/function.inc"

// r2:r3 = r2 * r3. Leaves r6 and r7 alone.
	.macro	multiply_words
	mov	r4, r2
	lsri	r4, 16
	zexth	r2
	mov	r5, r3
	lsri	r5, 16
	zexth	r3
	mov	r1, r2
	mult	r1, r5			// low * high
	mult	r5, r4			// high * high
	mult	r4, r3			// high * low
	mult	r3, r2			// low * low
	cmpne	r1, r1			// clears C
	addc	r1, r4			// the middle of the product, with a 33rd bit in C
	mvc	r2
	lsli	r2, 16
	addu	r2, r5
	mov	r4, r1
	lsli	r4, 16
	lsri	r1, 16
	cmpne	r1, r1
	addc	r3, r4
	addc	r2, r1
	.endm

	function	__umulsidi3
	multiply_words
	rts
	end_function	__umulsidi3

	function	__muldi3
	mov	r6, r5
	mult	r6, r2			// the high words go second: mult is quick when they are small
	mov	r7, r3
	mult	r7, r4
	addu	r6, r7
	mov	r2, r5
	multiply_words
	addu	r2, r6
	rts
	end_function	__muldi3

// uint64_t __multiply_high(uint64_t a, uint64_t b, uint64_t *low): the whole 128-bit product.
	function	__multiply_high
	subi	r0, 32
	stm	r8-r15, (r0)
	mov	r8, r2
	mov	r9, r3
	mov	r10, r4
	mov	r11, r5
	movi	r7, 0

	mov	r2, r5
	multiply_words			// low * low
	st	r3, (r6, 4)
	mov	r12, r2

	mov	r2, r9
	mov	r3, r10
	multiply_words			// low * high
	addc	r12, r3			// multiply_words never leaves a carry
	addc	r2, r7
	mov	r13, r2

	mov	r2, r8
	mov	r3, r11
	multiply_words			// high * low
	addc	r12, r3
	addc	r13, r2
	mvc	r7
	st	r12, (r6)

	mov	r2, r8
	mov	r3, r10
	multiply_words			// high * high
	addc	r3, r13
	addc	r2, r7

	ldm	r8-r15, (r0)
	addi	r0, 32
	rts
	end_function	__multiply_high
