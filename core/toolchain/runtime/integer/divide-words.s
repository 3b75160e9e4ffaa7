// 32-bit division as functions, for code that was compiled not to use divu and divs.

	.include "internal/function.inc"

	.macro	quotient divide
	mov	r1, r3
	\divide	r2, r1
	rts
	.endm

	.macro	remainder divide
	mov	r1, r3
	mov	r3, r2
	\divide	r3, r1
	mult	r3, r1
	subu	r2, r3
	rts
	.endm

	function	__udivsi3
	quotient divu
	end_function	__udivsi3

	function	__divsi3
	quotient divs
	end_function	__divsi3

	function	__umodsi3
	remainder divu
	end_function	__umodsi3

	function	__modsi3
	remainder divs
	end_function	__modsi3
