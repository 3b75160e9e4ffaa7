import { type Command, InvalidArgumentError } from 'commander';
import { parseDuration } from '../core/text/quantities';
import type { MarkFlags } from './marking/mark-folder';
import { addBuildOptions } from './sources';

const MAX_JOBS = 256;

export function register(program: Command): void {
  const command = program
    .command('mark')
    .description('take a folder of submissions through scenarios, and print the marks as CSV')
    .argument('<folder>', 'each file or folder in it is one submission')
    .argument('<scenario...>', '.yaml files of steps')
    .option('-o, --output <file>', 'write the marks here instead')
    .option('--json', 'give one object instead of CSV')
    .option('--with <file>', 'a source of your own, to build with every submission', (path, paths: string[] = []) => [
      ...paths,
      path,
    ])
    .option('-j, --jobs <count>', 'how many to mark at once (default: one for each core)', (text) => {
      if (!/^[1-9]\d*$/.test(text) || Number(text) > MAX_JOBS)
        throw new InvalidArgumentError(`Write a number from 1 to ${MAX_JOBS}.`);
      return Number(text);
    })
    .option('--timeout <duration>', 'the real time that one submission may take', (text) => {
      const seconds = parseDuration(text);
      if (!seconds) throw new InvalidArgumentError('Write a duration, such as 30s or 2min.');
      return seconds;
    })
    .addHelpText('after', '\nThe exit status is 0 once every submission has its row, and 125 for bad input.');
  addBuildOptions(command).action(async (folder: string, scenarios: string[], flags: MarkFlags) =>
    (await import('./marking/mark-folder')).markFolder(folder, scenarios, flags),
  );
}
