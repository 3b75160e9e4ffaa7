version: 1
name: four bouncing presses count as four
firmware: [main.c]
steps:
  - set-bounce: true
  - wait: 20ms
  - button-down: { button: 0 }
  - expect-no-uart: { text: "2", over: 300ms }
    message: One press was counted more than once as the button went down.
  - button-up: { button: 0 }
  - expect-no-uart: { text: "2", over: 50ms }
    message: Letting the button go was counted as a press.
  - expect-uart: { text: "1\n", within: 10ms }
    message: The press should be counted.
  - button-press: { button: 0, for: 50ms }
  - button-press: { button: 0, for: 50ms }
  - button-press: { button: 0, for: 50ms }
  - expect-uart: { text: "2\n3\n4\n", within: 50ms }
    message: Three quick presses should all be counted. Is a delay too long?
  - expect-no-uart: { text: "5", over: 50ms }
    message: Four presses were counted as more.
  - expect-no-advice
