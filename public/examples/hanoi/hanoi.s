// The towers of Hanoi: functions, the stack and recursion. Put a
// breakpoint on the line marked "deepest", and watch the call stack and
// r0.
//
// The calling convention is C's. Arguments go in r2 to r7, and the
// result comes back in r2. A function may change r1 to r7, but must put
// back r8 to r14. r15 is where to return to.

	.equ	DISCS, 4

	.globl	main
main:	subi	r0, 8			// r0 stays a multiple of 8
	st	r15, (r0)		// each call overwrites r15
	movi	r2, DISCS
	movi	r3, 'A'
	movi	r4, 'C'
	movi	r5, 'B'
	bsr	solve
	bsr	print_number
	lrw	r2, summary
	bsr	print
	movi	r2, 0			// the exit status
	ld	r15, (r0)
	addi	r0, 8
	rts

// solve(discs, from, to, spare) prints the moves, and returns how many
// there were.
solve:	cmpnei	r2, 0
	bt	1f
	rts				// deepest: nothing to move
1:	subi	r0, 24
	stm	r10-r15, (r0)
	mov	r10, r2
	mov	r11, r3
	mov	r12, r4
	mov	r13, r5

	subi	r2, 1			// clear the smaller discs away,
	mov	r4, r13
	mov	r5, r12
	bsr	solve
	mov	r14, r2

	lrw	r2, disc		// move this one,
	bsr	print
	mov	r2, r10
	bsr	print_number
	movi	r2, ' '
	jbsr	put_byte
	mov	r2, r11
	jbsr	put_byte
	lrw	r2, arrow
	bsr	print
	mov	r2, r12
	jbsr	put_byte
	lrw	r2, line_end
	bsr	print

	mov	r2, r10			// and put them back on it
	subi	r2, 1
	mov	r3, r13
	mov	r4, r12
	mov	r5, r11
	bsr	solve
	addu	r2, r14
	addi	r2, 1

	ldm	r10-r15, (r0)
	addi	r0, 24
	rts

// print(text) sends bytes up to a zero.
print:	subi	r0, 8
	stm	r14-r15, (r0)
	mov	r14, r2
	br	2f
1:	jbsr	put_byte
	addi	r14, 1
2:	ld.b	r2, (r14)
	cmpnei	r2, 0
	bt	1b
	ldm	r14-r15, (r0)
	addi	r0, 8
	rts

// print_number(n) prints n / 10, if that is not zero, and then the last
// digit.
print_number:
	subi	r0, 8
	stm	r14-r15, (r0)
	mov	r14, r2
	movi	r1, 10
	divu	r2, r1			// the divisor is always r1
	mult	r1, r2
	subu	r14, r1			// the remainder
	cmpnei	r2, 0
	bf	1f
	bsr	print_number
1:	movi	r2, '0'
	addu	r2, r14
	jbsr	put_byte
	ldm	r14-r15, (r0)
	addi	r0, 8
	rts

	.section .rodata
disc:	.asciz	"disc "
arrow:	.asciz	" -> "
summary:
	.ascii	" moves"		// runs on into line_end
line_end:
	.asciz	"\r\n"
