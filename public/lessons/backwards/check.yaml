version: 1
name: no false alarm, and the limit is left alone
firmware: [main.c]
steps:
  - expect-no-uart: { text: "ALARM", over: 1500ms }
    message: The room never reaches 30 degrees, so the alarm should stay quiet.
  - expect-symbol: { name: thermostat.limit, value: 30, for: 500ms }
    message: Something is still writing over the limit.
  - expect-symbol: { name: "thermostat.readings[0] + thermostat.readings[7]", value: 48 }
    message: All eight places should hold recent readings.
  - set-memory: { symbol: thermostat, offset: 32, value: 20 }
  - expect-uart: { text: "ALARM", within: 200ms }
    message: With the limit lowered to 20, the alarm should still work.
  - expect-no-advice
