version: 1
name: fast goes before normal
firmware: [main.c]
steps:
  - expect-uart: { port: 0, text: "a fast one\n    the fast handler breaks in\n  the first normal handler ends\n", within: 50ms }
  - expect-uart: { port: 0, text: "gets its turn\nmain carries on", within: 50ms }
  - expect-exit: { status: 0 }
