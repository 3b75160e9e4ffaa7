// Hello, board! This program is running now. Press a key on the keypad
// to play a note. Then change something, such as the greeting or SPEED,
// and run it again.

	.include "mmc2001.inc"		// the registers' names

	.equ	SPEED, 2		// how fast the light travels

	.globl	main
main:	lrw	r8, greeting
1:	ld.b	r2, (r8)		// send it a byte at a time
	jbsr	put_byte
	addi	r8, 1
	ld.b	r2, (r8)
	cmpnei	r2, 0
	bt	1b

	// Start all six PWM channels, counting at 256 kHz.
	lrw	r1, PWMCR0
	lrw	r2, 1000
	movi	r3, PWMCR_MODE | PWMCR_COUNTEN | 3
	movi	r4, 6
2:	st.h	r2, (r1, PWMPR0 - PWMCR0)
	st.h	r3, (r1)
	addi	r1, PWMCR1 - PWMCR0
	decne	r4
	bt	2b

	// The keypad's columns are open-drain outputs.
	lrw	r1, KPCR
	lrw	r2, 0xFF00
	st.h	r2, (r1, KPDR - KPCR)
	st.h	r2, (r1)
	st.h	r2, (r1, KDDR - KPCR)

	// The interval timer interrupts 64 times a second.
	lrw	r1, ITCSR
	movi	r2, 8192 / 64 - 1
	st	r2, (r1, ITDR - ITCSR)
	movi	r2, ITCSR_ITIE | ITCSR_RLD | ITCSR_EN
	st	r2, (r1)
	lrw	r1, NIER
	lrw	r2, INT_PIT
	st	r2, (r1)
	jbsr	enable_interrupts

	movi	r8, 0			// where the light has got to
loop:	wait				// sleep until the next tick
	addi	r8, SPEED
	bsr	glow
	bsr	play
	br	loop

	.globl	on_interrupt
on_interrupt:
	// Writing the timer's flag back clears it.
	lrw	r1, ITCSR
	ld	r2, (r1)
	st	r2, (r1)
	rts

// Sends a wave of light along the LEDs on PWM0 to PWM4.
glow:	lrw	r1, PWMWR0
	mov	r2, r8
	movi	r4, 5
1:	mov	r3, r2
	sextb	r3
	abs	r3			// rises to 128, and falls
	mult	r3, r3			// squared, to suit the eye
	lsri	r3, 5
	st.h	r3, (r1)		// a wider pulse is brighter
	addi	r1, PWMWR1 - PWMWR0
	subi	r2, 32
	decne	r4
	bt	1b
	rts

// Pulls each column low in turn. If a row follows, a key is down: sound
// that column's note.
play:	lrw	r1, KPDR
	lrw	r5, PWMCR5		// the speaker
	lrw	r6, notes
	bgeni	r2, 8			// column 0
1:	mov	r3, r2
	not	r3
	st.h	r3, (r1)
	ld.h	r3, (r1)
	not	r3
	zextb	r3			// the rows that went low
	cmpnei	r3, 0
	bt	2f
	addi	r6, 2
	lsli	r2, 1
	btsti	r2, 16
	bf	1b
	br	3f			// no key: width 0 is silence
2:	ld.h	r3, (r6)
	st.h	r3, (r5, PWMPR5 - PWMCR5)
	lsri	r3, 1
3:	st.h	r3, (r5, PWMWR5 - PWMCR5)
	rts

	.section .rodata
	.balign	2
// C major, as periods: 256,000 / 582 is 440 Hz.
notes:	.short	978, 872, 777, 733, 653, 582, 518, 489
greeting:
	.ascii	"Hello from the MMC2001!\r\n"
	.asciz	"Press a key on the keypad to play a note.\r\n"
