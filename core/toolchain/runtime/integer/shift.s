// r2:r3 shifted by r4, from 0 to 63. A shift instruction looks at six bits of its count and gives 0
// for 32 or more, so of the shifts by 32 - n and n - 32 only the one that is wanted contributes.

	.include "internal/function.inc"

	.macro	shift_pair toward, away, leading, trailing
	movi	r1, 32
	subu	r1, r4
	mov	r5, \trailing
	\away	r5, r1
	rsubi	r1, 0
	mov	r6, \trailing
	\toward	r6, r1
	\toward	\trailing, r4
	\toward	\leading, r4
	or	\leading, r5
	or	\leading, r6
	rts
	.endm

	function	__ashldi3
	shift_pair lsl, lsr, r2, r3
	end_function	__ashldi3

	function	__lshrdi3
	shift_pair lsr, lsl, r3, r2
	end_function	__lshrdi3

	function	__ashrdi3
	btsti	r4, 5
	bf	1f
	subi	r4, 32
	mov	r3, r2
	asr	r3, r4
	asri	r2, 31
	rts
1:	movi	r1, 32
	subu	r1, r4
	mov	r5, r2
	lsl	r5, r1
	lsr	r3, r4
	or	r3, r5
	asr	r2, r4
	rts
	end_function	__ashrdi3
