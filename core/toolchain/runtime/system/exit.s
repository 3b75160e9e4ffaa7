// The ways to end a run. bkpt does it, with the status in r2.

	.include "internal/function.inc"

	.weak	__run_exit_handlers	// 0 unless the program uses atexit

	function	exit
	lrw	r1, __run_exit_handlers
	cmpnei	r1, 0
	bf	1f
	mov	r8, r2
	jsr	r1
	mov	r2, r8
1:	bkpt
	br	1b
	end_function	exit

	function	_Exit
	.globl	_exit
_exit:	bkpt
	br	_exit
	end_function	_Exit

	function	abort
	lrw	r2, 128 + 6		// as a shell reports SIGABRT
1:	bkpt
	br	1b
	end_function	abort
