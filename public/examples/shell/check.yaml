version: 1
name: commands reach the board
firmware: [main.c, commands.c]
steps:
  - expect-uart: { port: 0, text: "> ", within: 200ms }
  - send-uart: { port: 0, text: "help\nled 2 25\ntome\b\bne 440\npoke 10007004 50 16\nnote remember me\nled 9\nfly\n" }
  - expect-uart: { port: 0, text: "this list", within: 200ms }
  - expect-uart: { port: 0, text: "\nremember me\n", within: 200ms }
  - expect-uart: { port: 0, text: "Usage: led", within: 50ms }
  - expect-uart: { port: 0, text: "There is no command \"fly\"", within: 50ms }
  - expect-wave: { pin: PWM2, hz: 640, duty: 0.25, over: 50ms }
  - expect-wave: { pin: PWM5, hz: 440, duty: 0.5, over: 50ms }
  - expect-pin: { pin: INT6, level: 1, within: 1ms }
  - send-uart: { port: 0, text: "lcd Hello there\r\n" }
  - expect-lcd: { row: 0, text: "Hello there" }
