version: 1
name: a hang ends in a restart, and nothing else does
firmware: [main.c]
steps:
  - expect-uart: { text: "Started.", within: 100ms }
  - expect-no-uart: { text: "Rescued", over: 2600ms }
    message: The watchdog should not reset a program that is well.
  - expect-no-advice
  - button-press: { button: 0 }
  - expect-uart: { text: "Waiting for the sensor", within: 100ms }
    message: Leave the hang in. It stands for the bug that you have not found.
  - expect-reset: { cause: watchdog, within: 2500ms }
    message: The watchdog should end the hang.
  - expect-uart: { text: "Rescued by the watchdog.", within: 100ms }
  - expect-no-advice: { except: [watchdog-reset] }
