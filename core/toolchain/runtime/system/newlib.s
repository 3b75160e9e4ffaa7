// What newlib's headers turn stdout and isalpha into, so that assembly from GCC links with this library.

	.section .rodata._impure_ptr, "a"
	.balign	4
	.globl	_impure_ptr
_impure_ptr:
	.long	1f
1:	.long	0, __stdin, __stdout, __stdout

	.equ	UPPER, 0x01
	.equ	LOWER, 0x02
	.equ	DIGIT, 0x04
	.equ	SPACE, 0x08
	.equ	PUNCTUATION, 0x10
	.equ	CONTROL, 0x20
	.equ	HEX_LETTER, 0x40
	.equ	BLANK, 0x80

	.section .rodata._ctype_, "a"
	.globl	_ctype_
_ctype_:
	.byte	0			// EOF
	.fill	9, 1, CONTROL
	.fill	5, 1, CONTROL | SPACE	// tab to carriage return
	.fill	18, 1, CONTROL
	.byte	SPACE | BLANK
	.fill	15, 1, PUNCTUATION
	.fill	10, 1, DIGIT
	.fill	7, 1, PUNCTUATION
	.fill	6, 1, UPPER | HEX_LETTER
	.fill	20, 1, UPPER
	.fill	6, 1, PUNCTUATION
	.fill	6, 1, LOWER | HEX_LETTER
	.fill	20, 1, LOWER
	.fill	4, 1, PUNCTUATION
	.byte	CONTROL
	.fill	128, 1, 0
