// The context switch: the one part of a scheduler that C cannot
// express. See Context in kernel.c.

	.macro	save_context
	subi	r0, 8
	subi	r0, 32
	subi	r0, 32
	stm	r1-r15, (r0)
	mfcr	r1, epsr
	st	r1, (r0, 60)
	mfcr	r1, epc
	mov	r2, r0			// the argument for kernel.c
	mov	r3, r0
	addi	r3, 32
	.endm

	.globl	switch_on_trap
switch_on_trap:
	save_context
	// Carry on after the trap, not at it.
	addi	r1, 2
	st	r1, (r3, 32)
	jbsr	choose_task
	br	resume

	.globl	switch_on_tick
switch_on_tick:
	save_context
	st	r1, (r3, 32)
	jbsr	count_tick

	// From here on, this is another task's stack.
resume:	mov	r0, r2
	addi	r2, 32
	ld	r1, (r2, 32)
	mtcr	r1, epc
	ld	r1, (r0, 60)
	mtcr	r1, epsr
	ldm	r1-r15, (r0)
	addi	r0, 32
	addi	r0, 32
	addi	r0, 8
	rte
