version: 1
name: every bit is counted
firmware: [count.s, main.c]
steps:
  - expect-uart: { text: "0xB has 3 ones", within: 100ms }
    message: 0xB is 1011 in binary.
  - expect-uart: { text: "0x0 has 0 ones", within: 100ms }
  - expect-uart: { text: "0x90 has 2 ones", within: 100ms }
    message: A zero bit must not end the count.
  - expect-uart: { text: "0x80000001 has 2 ones", within: 100ms }
    message: The top bit counts too, and zeros must be shifted in above it.
  - expect-uart: { text: "0xFFFFFFFF has 32 ones", within: 100ms }
  - expect-exit: { status: 0 }
  - expect-no-advice
