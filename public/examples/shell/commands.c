// Each command is given the rest of its line, and returns 0 if that makes
// no sense.
#include "commands.h"

#include <adc.h>
#include <ctype.h>
#include <delay.h>
#include <eeprom.h>
#include <lcd.h>
#include <mcore.h>
#include <mmc2001.h>
#include <stdio.h>
#include <string.h>
#include <time.h>
#include <tone.h>

enum { NOTE_AT = 128, NOTE_BYTES = 64 };

static volatile int bus_error;

// A read or write where nothing answers comes here. Note it, and skip the
// instruction.
__attribute__((interrupt)) static void skip_access(void) {
  unsigned epc;
  __asm__ volatile("mfcr %0, epc" : "=r"(epc));
  __asm__ volatile("mtcr %0, epc" : : "r"(epc + 2));
  bus_error = 1;
}

static int led(const char *rest) {
  unsigned channel, percent;
  if (sscanf(rest, "%u %u", &channel, &percent) != 2 || channel > 4 ||
      percent > 100)
    return 0;
  PWMPR(channel) = 100;
  PWMWR(channel) = percent;
  PWMCR(channel) = PWMCR_MODE | PWMCR_COUNTEN | PWMCR_CLKSEL(4);
  return 1;
}

static int set_tone(const char *rest) {
  unsigned hz;
  if (sscanf(rest, "%u", &hz) != 1 || hz > 20000) return 0;
  tone(hz);
  return 1;
}

static int play(const char *rest) {
  // A to g.
  static const unsigned char NOTES[] = {69, 71, 60, 62, 64, 65, 67};
  for (const char *at = rest; *at; at++) {
    unsigned letter = tolower(*at) - 'a';
    if (letter < sizeof NOTES)
      tone(tone_of_note(NOTES[letter] + (isupper(*at) ? 12 : 0)));
    delay_ms(180);
    tone_off();
    delay_ms(20);
  }
  return *rest;
}

static int show(const char *rest) {
  lcd_clear();
  lcd_print(rest);
  return 1;
}

static int dials(const char *rest) {
  return printf("%u %u\n", adc_read(0), adc_read(1));
}

static int note(const char *rest) {
  char text[NOTE_BYTES] = "";
  if (*rest)
    eeprom_write(NOTE_AT, strncat(text, rest, NOTE_BYTES - 1),
                 NOTE_BYTES);
  eeprom_read(NOTE_AT, text, NOTE_BYTES);
  return printf("%.*s\n", NOTE_BYTES, *text == 0xFF ? "(no note)" : text);
}

static int uptime(const char *rest) {
  return printf("%.2f s\n", (double)clock() / CLOCKS_PER_SEC);
}

static int dump(const char *rest) {
  unsigned address, count = 16;
  if (sscanf(rest, "%x %u", &address, &count) < 1 || address % 4 ||
      count > 1024)
    return 0;
  for (unsigned i = 0; i < count; i++, address += 4) {
    unsigned word = REG32(address);
    if (bus_error) break;
    if (i % 4 == 0) printf("%08X:", address);
    printf(" %08X%s", word, i % 4 == 3 || i == count - 1 ? "\n" : "");
  }
  return 1;
}

static int poke(const char *rest) {
  unsigned address, value, bits = 32;
  if (sscanf(rest, "%x %x %u", &address, &value, &bits) < 2) return 0;
  if (bits == 8) REG8(address) = value;
  else if (bits == 16 && address % 2 == 0) REG16(address) = value;
  else if (bits == 32 && address % 4 == 0) REG32(address) = value;
  else return 0;
  return 1;
}

static int help(const char *rest);

static const struct Command {
  const char *name, *arguments, *purpose;
  int (*run)(const char *rest);
} COMMANDS[] = {
    {"led", "0-4 PERCENT", "light an LED", led},
    {"tone", "HZ", "sound a tone; 0 stops it", set_tone},
    {"play", "NOTES", "try: play ccggaag ffeeddc", play},
    {"lcd", "TEXT", "write on the LCD", show},
    {"dials", "", "read the potentiometers", dials},
    {"note", "[TEXT]", "keep a line in the EEPROM", note},
    {"uptime", "", "time since power came on", uptime},
    {"dump", "ADDRESS [WORDS]", "try: dump 200", dump},
    {"poke", "ADDRESS VALUE [BITS]", "try: poke 10007004 50 16", poke},
    {"help", "", "this list", help},
    {NULL},
};

static int help(const char *rest) {
  for (const struct Command *command = COMMANDS; command->name; command++)
    printf("%-6s %-20s %s\n", command->name, command->arguments,
           command->purpose);
  return 1;
}

void set_up_commands(void) {
  lcd_init();
  EPDR = 0;
  EPDDR = 0xF0;
  set_vector(VECTOR_ACCESS_ERROR, skip_access);
}

void run_command(const char *line) {
  char name[16];
  int length;
  if (sscanf(line, "%15s %n", name, &length) != 1) return;
  const struct Command *command = COMMANDS;
  while (command->name && strcasecmp(command->name, name)) command++;

  bus_error = 0;
  if (!command->name)
    printf("There is no command \"%s\". Type help.\n", name);
  else if (!command->run(line + length))
    printf("Usage: %s %s\n", command->name, command->arguments);
  else if (bus_error) puts("Nothing answers at that address.");
}
