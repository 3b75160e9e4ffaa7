/* A failed check prints its line and ends the program. */
void put_byte(int byte);
void exit(int status);

static void fail_at(const char *line) {
  while (*line) put_byte(*line++);
  exit(1);
}

#define TEXT(x) #x
#define TEXT_OF(x) TEXT(x)
#define CHECK(condition) ((condition) ? (void)0 : fail_at("line " TEXT_OF(__LINE__)))
#define NOINLINE __attribute__((noinline))

/* A value that the optimiser cannot see. */
#define HIDDEN(x) ({ volatile __typeof__(x) hidden = (x); hidden; })
