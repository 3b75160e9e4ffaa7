// The LCD, with characters of your own. Redrawing one changes it
// everywhere that it is on show.
#include <delay.h>
#include <lcd.h>

enum { HEART = 1 };

static const unsigned char HEARTS[2][8] = {
    {0b00000, 0b01010, 0b11111, 0b11111, 0b11111, 0b01110, 0b00100,
     0b00000},
    {0b00000, 0b00000, 0b01010, 0b01110, 0b01110, 0b00100, 0b00000,
     0b00000},
};

int main(void) {
  lcd_init();
  lcd_define(HEART, HEARTS[0]);
  lcd_printf("%c Hello, MMC2001! %c\n\n", HEART, HEART);
  lcd_print("20 columns, 4 rows");

  for (unsigned frame = 0;; frame++) {
    lcd_define(HEART, HEARTS[frame % 2]);
    lcd_goto(3, 0);
    lcd_printf("Beats: %u", frame / 2);
    delay_ms(400);
  }
}
