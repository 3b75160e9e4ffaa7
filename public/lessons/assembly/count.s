// unsigned count_ones(unsigned n)
// n comes in r2, and the result goes back in r2.

	.globl	count_ones
count_ones:
	movi	r3, 0		// the count so far
next:
	mov	r4, r2
	andi	r4, 1		// n's lowest bit
	addu	r3, r4

	// Your code goes here.

	mov	r2, r3
	rts
