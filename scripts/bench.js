// Runs the benchmarks in e2e/bench, or those named: `npm run bench -- speed page`.
import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { cpus } from 'node:os';
import { pathToFileURL } from 'node:url';
import { build } from 'vite';

const SUFFIX = '.bench.ts';
const known = readdirSync('e2e/bench')
  .filter((name) => name.endsWith(SUFFIX))
  .map((name) => name.slice(0, -SUFFIX.length));
const topics = process.argv.length > 2 ? process.argv.slice(2) : known;

console.log(`Node ${process.version} on ${cpus().length} × ${cpus()[0]?.model}`);
for (const topic of topics) {
  if (!known.includes(topic)) throw new Error(`There is no benchmark named ${topic}. There are: ${known.join(', ')}.`);
  // Bundled as the product is, since a module loader in between would be timed too.
  const outDir = `node_modules/.cache/bench/${topic}`;
  const input = { harness: 'e2e/bench/harness.ts', topic: `e2e/bench/${topic}${SUFFIX}` };
  const output = { entryFileNames: '[name].mjs', chunkFileNames: '[name]-[hash].mjs', topLevelVar: false };
  const options = { ssr: true, target: 'node20', outDir, emptyOutDir: true, rolldownOptions: { input, output } };
  await build({
    configFile: false,
    publicDir: false,
    logLevel: 'warn',
    ssr: { noExternal: ['avr8js'] },
    build: options,
  });

  console.log(`\n${topic}`);
  const address = (name) => JSON.stringify(pathToFileURL(`${outDir}/${name}.mjs`).href);
  const program = `import { Bench } from ${address('harness')}; import measure from ${address('topic')};
    const bench = new Bench(); try { await measure(bench); } finally { await bench.close(); }`;
  const { status } = spawnSync(process.execPath, ['--expose-gc', '--input-type=module', '-e', program], {
    stdio: 'inherit',
  });
  if (status !== 0) process.exitCode = 1;
}
