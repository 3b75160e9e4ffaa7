#!/usr/bin/env node
import { Command, CommanderError } from 'commander';
import { InputError } from '../core/text/input-error';
import { description, version } from '../package.json';
import { register as build } from './build';
import { register as disasm } from './disasm';
import { register as link } from './link';
import { register as mark } from './mark';
import { register as run } from './run';
import { register as serve } from './serve';
import { register as test } from './test';

/** Firmware's own statuses are passed on, so ours keep to the range that `timeout` and shells use. */
const BAD_INPUT = 125;

const program = new Command('mmc2001').description(description).version(version).exitOverride();
program.showHelpAfterError('Add --help to see the usage.');
for (const register of [run, build, test, mark, disasm, link, serve]) register(program);

try {
  await program.parseAsync();
} catch (error) {
  if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? 0 : BAD_INPUT;
  else {
    const reason = error instanceof Error ? error.message : String(error);
    process.stderr.write(`mmc2001: ${error instanceof InputError ? '' : 'internal error: '}${reason}\n`);
    process.exitCode = BAD_INPUT;
  }
}
