// memcpy and memset, which compilers also call by themselves. They go a word at a time where they can.

	.include "internal/function.inc"

	function	memcpy		// r2 = to, r3 = from, r4 = size
	mov	r5, r2
	mov	r1, r2
	or	r1, r3
	andi	r1, 3
	cmpnei	r1, 0
	bt	4f
	br	2f
1:	ld	r1, (r3)
	st	r1, (r5)
	addi	r3, 4
	addi	r5, 4
	subi	r4, 4
2:	cmplti	r4, 4
	bf	1b
	br	4f
3:	ld.b	r1, (r3)
	st.b	r1, (r5)
	addi	r3, 1
	addi	r5, 1
4:	declt	r4
	bf	3b
	rts
	end_function	memcpy

	function	memset		// r2 = to, r3 = byte, r4 = size
	mov	r5, r2
	mov	r1, r2
	andi	r1, 3
	cmpnei	r1, 0
	bt	4f
	zextb	r3			// copy the byte into all four places
	mov	r1, r3
	lsli	r1, 8
	or	r3, r1
	mov	r1, r3
	lsli	r1, 16
	or	r3, r1
	br	2f
1:	st	r3, (r5)
	addi	r5, 4
	subi	r4, 4
2:	cmplti	r4, 4
	bf	1b
	br	4f
3:	st.b	r3, (r5)
	addi	r5, 1
4:	declt	r4
	bf	3b
	rts
	end_function	memset
