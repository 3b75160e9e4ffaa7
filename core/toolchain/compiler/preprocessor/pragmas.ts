import type { Reporter } from '../reporter';
import type { Macro } from './macro';
import { spell, type Token } from './token';

/** Pragmas that say nothing about what a program does here. */
const HARMLESS =
  /^(GCC (diagnostic|system_header|unroll|ivdep|push_options|pop_options)|STDC|clang|(end)?region|mark)\b/;
/** Pragmas that would change what a program does, so that ignoring one would miscompile it. */
const REFUSED = /^(weak|interrupt|section|redefine_extname|scalar_storage_order)\b/;

/** Obeys `#pragma` and `_Pragma`. */
export class Pragmas {
  readonly includedOnce = new Set<string>();
  /** The greatest alignment of a member, from `#pragma pack`; 0 for no such bound. */
  packing = 0;
  private readonly savedPackings: number[] = [];
  private readonly savedMacros = new Map<string, (Macro | undefined)[]>();

  constructor(
    private readonly macros: Map<string, Macro>,
    private readonly reporter: Reporter,
  ) {}

  obey(at: Token, tokens: Token[], file: string): void {
    const text = spell(tokens);
    const word = tokens[0]?.text;
    if (word === 'once') this.includedOnce.add(file);
    else if (word === 'pack') this.pack(at, text.replaceAll(' ', ''));
    else if (word === 'push_macro' || word === 'pop_macro')
      this.saveOrRestore(word, tokens[2]?.text.slice(1, -1) ?? '');
    else if (word === 'message') this.reporter.warning(at, text);
    else if (REFUSED.test(text)) this.reporter.error(at, `#pragma ${word} is not supported; use an __attribute__`);
    else if (word && !HARMLESS.test(text)) this.reporter.warning(at, `#pragma ${text} is not known, and has no effect`);
  }

  private pack(at: Token, text: string): void {
    const [form, action, size] = /^pack\((push|pop)?(?:(?<=push),|(?<=\()|(?=\)))(0|1|2|4|8|16)?\)$/.exec(text) ?? [];
    if (!form)
      this.reporter.error(at, 'write #pragma pack(N), pack(push, N), pack(pop) or pack(), with N 1, 2, 4, 8 or 16');
    else if (action === 'pop') {
      if (this.savedPackings.length === 0) this.reporter.warning(at, 'this pack(pop) has no pack(push) before it');
      this.packing = this.savedPackings.pop() ?? this.packing;
    } else {
      if (action) this.savedPackings.push(this.packing);
      if (size || !action) this.packing = Number(size ?? 0);
    }
  }

  private saveOrRestore(action: 'push_macro' | 'pop_macro', name: string): void {
    const saved = this.savedMacros.get(name) ?? [];
    this.savedMacros.set(name, saved);
    if (action === 'push_macro') saved.push(this.macros.get(name));
    else if (saved.length > 0) {
      const macro = saved.pop();
      if (macro) this.macros.set(name, macro);
      else this.macros.delete(name);
    }
  }
}
