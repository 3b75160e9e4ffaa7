// void stars(int n)
// Prints n stars, at least one, and ends the line.

	.globl	stars
stars:
	mov	r8, r2		// how many are left
again:
	movi	r2, '*'
	jbsr	putchar
	subi	r8, 1
	cmpnei	r8, 0
	bt	again

	movi	r2, '\n'
	jbsr	putchar
	rts
