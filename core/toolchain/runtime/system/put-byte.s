// void put_byte(int byte): sends a byte on UART0, once its FIFO has room.

	.include "mmc2001.inc"
	.include "internal/function.inc"

	function	put_byte
	lrw	r3, U0SR
1:	ld.h	r1, (r3)
	btsti	r1, USR_TRDY_BIT
	bf	1b
	lrw	r3, U0TX
	st.h	r2, (r3)
	rts
	end_function	put_byte
