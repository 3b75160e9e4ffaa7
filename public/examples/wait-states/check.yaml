version: 1
name: every RAM holds its data
firmware: [main.c]
steps:
  - expect-uart: { port: 0, text: "0 errors\nCS1, 16 bits:", within: 1s }
  - expect-uart: { port: 0, text: " 0 errors\nCS1, 16 bits, 7 wait states:", within: 1s }
  - expect-uart: { port: 0, text: " 0 errors\nCS2, 8 bits:", within: 1s }
  - expect-uart: { port: 0, text: " 0 errors\nCS2, 8 bits, 7 wait states:", within: 1s }
  - expect-uart: { port: 0, text: " 0 errors", within: 1s }
  - expect-exit: { status: 0 }
