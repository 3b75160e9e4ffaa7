// Recursive descent: one function for each level of precedence.
#include "evaluate.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static const struct {
  const char *name;
  double (*apply)(double);
} FUNCTIONS[] = {{"sin", sin},   {"cos", cos}, {"tan", tan},
                 {"atan", atan}, {"ln", log},  {"exp", exp},
                 {"sqrt", sqrt}};

static const char *at, *error;
static double last_answer;

static double sum(void);
static double factor(void);

static int accept(const char *word) {
  while (*at == ' ') at++;
  if (strncmp(at, word, strlen(word))) return 0;
  at += strlen(word);
  return 1;
}

// primary = number | constant | function primary | "(" sum ")"
static double primary(void) {
  if (accept("(")) {
    double value = sum();
    // Those at the very end may be left out.
    if (!accept(")") && *at) error = "Missing )";
    return value;
  }
  for (unsigned i = 0; i < sizeof FUNCTIONS / sizeof *FUNCTIONS; i++)
    if (accept(FUNCTIONS[i].name)) return FUNCTIONS[i].apply(primary());
  if (accept("pi")) return M_PI;
  if (accept("ans")) return last_answer;
  if (accept("e")) return M_E;

  char *end;
  double value = strtod(at, &end);
  if (end == at) error = "Missing a number";
  at = end;
  return value;
}

// factor = "-" factor | primary ["^" factor]
static double factor(void) {
  if (accept("-")) return -factor();
  double base = primary();
  return accept("^") ? pow(base, factor()) : base;
}

// product = factor {("*" | "/") factor}
static double product(void) {
  for (double value = factor();;) {
    if (accept("*")) value *= factor();
    else if (accept("/")) value /= factor();
    else return value;
  }
}

// sum = product {("+" | "-") product}
static double sum(void) {
  for (double value = product();;) {
    if (accept("+")) value += product();
    else if (accept("-")) value -= product();
    else return value;
  }
}

const char *evaluate(const char *text, double *value) {
  at = text;
  error = NULL;
  *value = sum();
  if (error) return error;
  if (*at) return "Missing an operator";
  if (!isfinite(*value))
    return isnan(*value) ? "Not a number" : "Infinite";
  last_answer = *value;
  return NULL;
}
