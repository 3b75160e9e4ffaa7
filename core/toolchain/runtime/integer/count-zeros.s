// Counting bits from either end, which ff1 and brev do in a clock each.

	.include "internal/function.inc"

	function	__clzsi2
	ff1	r2
	rts
	end_function	__clzsi2

	function	__ctzsi2
	brev	r2
	ff1	r2
	rts
	end_function	__ctzsi2

	function	__clzdi2
	cmpnei	r2, 0
	ff1	r2
	bt	1f
	ff1	r3
	addu	r2, r3
1:	rts
	end_function	__clzdi2

	function	__ctzdi2
	cmpnei	r3, 0
	brev	r2
	ff1	r2
	addi	r2, 32
	brev	r3
	ff1	r3
	movt	r2, r3
	rts
	end_function	__ctzdi2
