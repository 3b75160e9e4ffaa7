// void stars(int n)
// Prints n stars, at least one, and ends the line.

	.globl	stars
stars:
	subi	r0, 8
	st	r15, (r0, 0)	// the way home
	st	r8, (r0, 4)	// the caller's r8

	mov	r8, r2		// how many are left
again:
	movi	r2, '*'
	jbsr	putchar
	subi	r8, 1
	cmpnei	r8, 0
	bt	again

	movi	r2, '\n'
	jbsr	putchar

	ld	r8, (r0, 4)
	ld	r15, (r0, 0)
	addi	r0, 8
	rts
