version: 1
name: traps come from both modes
firmware: [main.c]
steps:
  - expect-uart: { port: 0, text: "[trap from supervisor mode] Hello", within: 50ms }
  - expect-uart: { port: 0, text: "[trap from user mode] Hello again", within: 50ms }
  - expect-exit: { status: 0 }
