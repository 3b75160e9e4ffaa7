// GNU's `asm` statement.
import type * as syntax from '../parser/syntax';
import { readText } from '../preprocessor/literals';
import { counted } from '../reporter';
import type { AsmOperand, Statement } from '../tree';
import type { Checker } from './checker';
import { checkExpression, checkValue } from './expressions';
import { checkWritable } from './places';

export function checkAsm(checker: Checker, node: syntax.Asm): Statement {
  const { reporter } = checker;
  const outputs = node.outputs.map((operand) => checkOperand(checker, operand, node, true));
  const inputs = node.inputs.map((operand) => checkOperand(checker, operand, node, false));
  const names = [...node.outputs, ...node.inputs].map(({ name }) => name?.text);

  let template = readText(node.template, reporter);
  if (!node.basic) {
    template = template.replace(
      /%%|%([a-zA-Z]?)(?:\[(\w+)\]|(\d+))/g,
      (text, modifier?: string, name?: string, digits?: string) => {
        if (modifier === undefined) return text;
        const index = name ? names.indexOf(name) : Number(digits);
        if (index < 0 || index >= names.length) {
          checker.error(
            node.template[0],
            `there is no operand ${text}: this asm has ${counted(names.length, 'operand')}, numbered from 0`,
          );
        }
        return `%${modifier}${index}`;
      },
    );
  }
  const clobbers = node.clobbers.map((parts) => readText(parts, reporter));
  return { kind: 'asm', at: node.at, template, basic: node.basic, outputs, inputs, clobbers };
}

function checkOperand(
  checker: Checker,
  operand: syntax.AsmOperand,
  { at, outputs }: syntax.Asm,
  isOutput: boolean,
): AsmOperand {
  const constraint = readText(operand.constraint, checker.reporter).replace(/\[(\w+)\]/, (_, wanted: string) =>
    String(outputs.findIndex(({ name }) => name?.text === wanted)),
  );
  if (/^[=+]/.test(constraint) !== isOutput) {
    const rule = isOutput ? "an output's constraint starts with '=' or '+'" : "an input's constraint has no '=' or '+'";
    checker.error(operand.constraint[0] ?? at, `${rule}, as in asm("mov %0, %1" : "=r"(to) : "r"(from))`);
  }
  if (/^[=+]?m$/.test(constraint)) return { constraint, value: checkExpression(checker, operand.value) };
  return {
    constraint,
    value: isOutput ? checkWritable(checker, operand.value, at) : checkValue(checker, operand.value),
  };
}
