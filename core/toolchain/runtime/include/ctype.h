// Kinds of ASCII character.
#pragma once

int isalnum(int c); // Is it a letter or a digit?
int isalpha(int c); // Is it a letter?
int isascii(int c); // Is it between 0 and 127?
int isblank(int c); // Is it a space or a tab?
int iscntrl(int c); // Is it a control character?
int isdigit(int c); // Is it a digit?
int isgraph(int c); // Is it printable, and not a space?
int islower(int c); // Is it a small letter?
int isprint(int c); // Is it printable, or a space?
int ispunct(int c); // Is it printable, and not a space, letter or digit?
int isspace(int c); // Is it a space, tab, line end or form feed?
int isupper(int c); // Is it a capital letter?
int isxdigit(int c); // Is it a hexadecimal digit?
int tolower(int c); // A capital letter's small form; any other character as it is.
int toupper(int c); // A small letter's capital form; any other character as it is.
