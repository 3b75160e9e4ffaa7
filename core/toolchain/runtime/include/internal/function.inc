// Starts a public function in a section of its own, so that the linker can leave it out.
	.macro	function name
	.section .text.\name, "ax"
	.balign	2
	.globl	\name
	.type	\name, @function
\name:
	.endm

// Ends it. The size lets a debugger tell which function an address is in.
	.macro	end_function name
	.size	\name, . - \name
	.endm

// For a handler that calls plain functions. 64 bytes keep the stack 8-byte aligned.
	.macro	save_registers
	subi	r0, 32
	subi	r0, 32
	stm	r1-r15, (r0)
	.endm

	.macro	restore_registers
	ldm	r1-r15, (r0)
	addi	r0, 32
	addi	r0, 32
	.endm
