version: 1
name: the triangle is printed, by the rules
firmware: [stars.s, main.c]
steps:
  - expect-uart: { text: "*\n**\n***\n****\ndone", within: 100ms }
    message: stars must get back to main after each row, and leave main's registers as they were.
  - expect-exit: { status: 0 }
  - expect-no-advice:
    message: The output is right, but only by luck.
