#pragma once

void set_up_commands(void);
// Carries out a line such as "tone 440".
void run_command(const char *line);
