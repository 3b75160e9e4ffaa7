#include <delay.h>
#include <mmc2001.h>

// C, E, G and high C, in hertz.
static const int NOTES[4] = {262, 330, 392, 523};

static void play(int hz) {
  PWMPR5 = 20;
  PWMWR5 = 10;
}

static void silence(void) { PWMWR5 = 0; }

int main(void) {
  PWMPR5 = 20;
  PWMCR5 = PWMCR_MODE | PWMCR_COUNTEN |
           PWMCR_CLKSEL(5);

  for (;;) {
    int hz = 0;
    for (int button = 0; button < 4; button++)
      if ((EPDR & (1 << button)) == 0)
        hz = NOTES[button];

    if (hz) play(hz);
    else silence();
    delay_ms(10);
  }
}
