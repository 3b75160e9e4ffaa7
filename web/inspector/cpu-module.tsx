import { CONTROL_REGISTERS, GENERAL_REGISTERS, PSR, PSR_FIELDS } from '../../core/chip/registers/cpu';
import { grouped, hex } from '../../core/text/numbers';
import { sendInput } from '../emulator/emulator';
import { FoldButton, Module, useFold } from './fold';
import { type Inspection, mentions, RegisterRow } from './register-row';
import { ValueInput } from './value-input';

const STATUS_REGISTERS = [
  { name: 'psr', title: 'Processor status' },
  { name: 'epsr', title: 'Status saved by an exception' },
  { name: 'fpsr', title: 'Status saved by a fast interrupt' },
].map((register) => ({ ...register, bits: 32 as const, fields: PSR_FIELDS }));

const PLAIN_CONTROL_REGISTERS = CONTROL_REGISTERS.filter((name) => !name.endsWith('psr'));

/** The first match says what a register is for. */
const ROLES: readonly [RegExp, string][] = [
  [/^r0\b/, 'stack pointer'],
  [/^r15/, 'return address'],
  [/^r[2-7]/, 'argument or result'],
  [/^r1\b/, 'scratch, and the divisor'],
  [/^r/, 'kept across calls'],
  [/^pc/, 'program counter'],
  [/^vbr/, 'vector base'],
  [/^epc/, 'where an exception returns to'],
  [/^fpc/, 'where a fast interrupt returns to'],
  [/^ss/, 'supervisor storage'],
  [/^gcr/, 'global control'],
  [/^gsr/, 'global status'],
];

const roleOf = (name: string): string => ROLES.find(([pattern]) => pattern.test(name))?.[1] ?? '';
const writerOf = (register: string) => (value: number) => sendInput({ type: 'write-cpu', register, value });

export function cpuMentions(search: string): boolean {
  const plain = ['cpu', 'pc', ...GENERAL_REGISTERS, ...PLAIN_CONTROL_REGISTERS];
  return plain.includes(search) || [...STATUS_REGISTERS, ...PSR_FIELDS].some((named) => mentions(named, search));
}

function Grid({ names, inspection: { values, before } }: { names: readonly string[]; inspection: Inspection }) {
  return (
    <div className="inspector-grid">
      {names.map((name) => (
        <div key={name}>
          <span className="mono muted" title={`${roleOf(name)}; ${grouped(values[name] | 0)} in decimal`}>
            {name}
          </span>
          <ValueInput
            label={name}
            text={hex(values[name])}
            bits={32}
            changed={values[name] !== before[name]}
            onWrite={name === 'gsr' ? undefined : writerOf(name)}
          />
        </div>
      ))}
    </div>
  );
}

function summarise(psr: number): string {
  return [
    psr & PSR.S ? 'supervisor' : 'user mode',
    `interrupts ${psr & PSR.IE && psr & PSR.EE ? 'on' : 'off'}`,
    ...(psr & PSR.FE ? ['fast interrupts on'] : []),
    ...(psr & PSR.AF ? ['alternate file'] : []),
    `C = ${psr & PSR.C}`,
  ].join(', ');
}

export function CpuModule({ inspection }: { inspection: Inspection }) {
  const { values, search } = inspection;
  const more = useFold('More of the CPU', /^(vbr|[ef]p|ss|g[cs]r)/.test(search));
  const files = [GENERAL_REGISTERS, GENERAL_REGISTERS.map((name) => `${name}'`)];
  const [inUse, resting] = values.psr & PSR.AF ? files.reverse() : files;
  const [status, ...saved] = STATUS_REGISTERS.map((register) => (
    <RegisterRow key={register.name} register={register} inspection={inspection} onWrite={writerOf(register.name)} />
  ));
  return (
    <Module name="CPU" title="M·CORE" summary={summarise(values.psr)} found={search !== ''}>
      <Grid names={[...inUse, 'pc']} inspection={inspection} />
      {status}
      <div className="inspector-more muted">
        <FoldButton {...more}>Control registers and the other register file</FoldButton>
      </div>
      {more.open && (
        <>
          {saved}
          <Grid names={PLAIN_CONTROL_REGISTERS} inspection={inspection} />
          <Grid names={resting} inspection={inspection} />
        </>
      )}
    </Module>
  );
}
