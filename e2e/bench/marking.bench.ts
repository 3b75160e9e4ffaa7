import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { availableParallelism, tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Bench } from './harness';

const SUBMISSIONS = 100;

const SCENARIO = `version: 1
name: it blinks, answers a key and dims an LED
steps:
  - expect-uart: { text: "ready", within: 100ms }
  - key-press: { row: 2, col: 5, for: 100ms }
  - expect-uart: { text: "key 2,5", within: 10ms }
  - expect-wave: { pin: PWM0, hz: 1024, duty: 0.21, over: 100ms }
  - expect-wave: { pin: INT4, hz: 2, duty: 0.5, over: 1700ms }
  - expect-no-advice
`;

/** As students write them, none sleeps: they poll flat out, wait in counted loops, or do sums. */
const PASTIMES = ['', 'delay_ms(5);', 'for (int i = 0; i < 200; i++) sum = sum * 31 + i;'];

function submission(student: number): string {
  return `#include <delay.h>
#include <keypad.h>
#include <mcore.h>
#include <mmc2001.h>
#include <stdio.h>

volatile unsigned sum = ${student};

void on_interrupt(void) {
  ITCSR |= ITCSR_ITIF;
  EPDR ^= EPDR_EPD4;
}

int main(void) {
  EPDR = 0;
  EPDDR = EPDDR_EPDD4;
  PWMPR0 = 1000;
  PWMCR0 = PWMCR_MODE | PWMCR_COUNTEN | PWMCR_CLKSEL(2);
  ITDR = 8192 / 4 - 1;
  ITCSR = ITCSR_ITIE | ITCSR_RLD | ITCSR_EN;
  NIER = INT_PIT;
  enable_interrupts();
  keypad_init();
  printf("student %d is ready\\n", ${student});
  for (;;) {
    int key = keypad_pressed();
    if (key != KEYPAD_NONE) {
      printf("key %d,%d\\n", KEYPAD_ROW(key), KEYPAD_COLUMN(key));
      PWMWR0 = 10 * key;
    }
    ${PASTIMES[student % PASTIMES.length]}
  }
}
`;
}

export default async (bench: Bench): Promise<void> => {
  const root = mkdtempSync(join(tmpdir(), 'mmc2001-marking-'));
  try {
    const [folder, scenario] = [join(root, 'class'), join(root, 'lab.yaml')];
    mkdirSync(folder);
    writeFileSync(scenario, SCENARIO);
    for (let student = 0; student < SUBMISSIONS; student++)
      writeFileSync(join(folder, `${student}.c`), submission(student));
    const [ms] = await bench.race(1, () => {
      const passes = bench.run('mark', folder, scenario).stdout.match(/^\d+\.c,pass,/gm)?.length ?? 0;
      if (passes !== SUBMISSIONS) throw new Error(`Only ${passes} of ${SUBMISSIONS} right answers passed.`);
    });
    const name = `mark ${SUBMISSIONS} C submissions of 2 simulated seconds, on ${availableParallelism()} cores`;
    bench.figure(name, ms / 1000, 's', { atMost: 60 });
  } finally {
    rmSync(root, { recursive: true });
  }
};
