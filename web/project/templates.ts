import { newProject, type Project } from '../../core/project/project';

const STARTS = {
  c: {
    name: 'main.c',
    text: `#include <mmc2001.h>
#include <stdio.h>

int main(void)
{
    printf("Hello from the MMC2001\\n");
    return 0;
}
`,
  },
  assembly: {
    name: 'main.s',
    text: `// Start-up code sets the stack and UART0, and then calls main.
        .include "mmc2001.inc"

        .text
        .global main
main:
        subi    r0, 8
        stw     r15, (r0, 0)            // keep the return address
        lrw     r2, greeting
        jbsr    puts
        movi    r2, 0                   // the exit status
        ldw     r15, (r0, 0)
        addi    r0, 8
        rts

        .section .rodata
greeting:
        .asciz  "Hello from the MMC2001"
`,
  },
};

/** Unoptimised, so that the debugger shows every line and variable. */
export function startingProject(language: keyof typeof STARTS): Project {
  return newProject({ files: [STARTS[language]], build: { optimise: false } });
}
