import { dirname, isAbsolute, join } from 'node:path';
import type { Command } from 'commander';
import { Board } from '../core/board/board';
import { adviceText } from '../core/debug/advice/advice';
import { looksLikeLink } from '../core/project/link-pattern';
import { InputError } from '../core/text/input-error';
import { writeOutput } from './files';
import { addFirmwareOptions, type FirmwareFlags, openFirmware } from './firmware';

interface Flags extends FirmwareFlags {
  json?: boolean;
  junit?: string;
}

const FAILED = 1;

export function register(program: Command): void {
  const command = program
    .command('test')
    .description('take firmware through a scenario')
    .argument('<scenario>', 'a .yaml file of steps')
    .argument('[file...]', "an image, sources, a project file or a share link, in place of the scenario's firmware")
    .option('--json', 'print one object instead of the report')
    .option('--junit <file>', 'also write a JUnit report')
    .addHelpText('after', '\nThe exit status is 0 if every step holds, 1 if one fails, and 125 for bad input.');
  addFirmwareOptions(command).action(test);
}

/** A scenario written on Windows works anywhere. */
function beside(scenarioPath: string, name: string): string {
  return looksLikeLink(name) || isAbsolute(name) ? name : join(dirname(scenarioPath), name.replaceAll('\\', '/'));
}

async function test(path: string, files: string[], flags: Flags): Promise<void> {
  const [{ readScenario }, { runScenario }, { jsonReport, junitReport, printable, textReport }] = await Promise.all([
    import('./scenario-file'),
    import('../core/project/scenario/runner'),
    import('../core/project/scenario/reports'),
  ]);
  const scenario = readScenario(path);
  const firmware = files.length > 0 ? files : scenario.firmware.map((name) => beside(path, name));
  if (firmware.length === 0)
    throw new InputError(
      `${path} names no firmware; give it a line such as "firmware: [main.c]", or name files after it`,
    );
  const { board, project } = await openFirmware(firmware, flags);

  // A scenario starts from power-on, whatever state or settings a project or a link came with.
  const clockHz = flags.clock ?? scenario.clockHz ?? board.clockHz;
  const result = runScenario(new Board(board.image, { clockHz }), scenario, { adviceOff: project?.advice.off });
  for (const advice of flags.json ? [] : result.advice)
    process.stderr.write(printable(`advice: ${adviceText(advice)} [${advice.id}]\n`));
  process.stdout.write(flags.json ? jsonReport(result) : textReport(result, path));
  if (flags.junit !== undefined) writeOutput(flags.junit, junitReport(result, path));
  process.exitCode = result.passed ? 0 : FAILED;
}
