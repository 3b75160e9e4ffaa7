import '@xterm/xterm/css/xterm.css';
import { FitAddon } from '@xterm/addon-fit';
import { type IFunctionIdentifier, type ITheme, Terminal } from '@xterm/xterm';
import type { Port } from '../../core/board/inputs';
import { useTheme } from '../ui/theme';
import type { Piece } from './log';
import { hexPainter, type Painter, textPainter } from './painters';
import { logs, send, useTerminalOptions } from './terminals';
import { typedBytes } from './typing';

const SCROLLBACK_LINES = 3000;

/** When xterm is this many characters behind a flood, it skips ahead to the latest. */
const MOST_UNDRAWN = 128 * 1024;

/** Sequences that make a terminal answer. An answer would reach the board as typing, again at every redraw. */
const QUESTIONS: IFunctionIdentifier[] = [
  { final: 'c' },
  { final: 'n' },
  { prefix: '>', final: 'c' },
  { prefix: '>', final: 'q' },
  { prefix: '?', final: 'n' },
  { intermediates: '$', final: 'p' },
  { prefix: '?', intermediates: '$', final: 'p' },
];

/** Sequences that xterm carries out once for each of their count, which firmware can make two billion. */
const REPEATED = [...'LMSTIZb'];
const MOST_REPEATS = 255;

/** xterm lets the page breathe only between writes. */
const WRITE_CHARACTERS = 1024;

/** Ends any sequence that is half received, then resets the terminal. */
const FULL_RESET = '\x18\x1bc';

function colours(): ITheme {
  const style = getComputedStyle(document.documentElement);
  const token = (name: string) => style.getPropertyValue(name);
  return {
    background: token('--surface'),
    foreground: token('--text'),
    cursor: token('--accent'),
    cursorAccent: token('--surface'),
    selectionBackground: `${token('--accent')}55`,
  };
}

/** An xterm that shows one port's log and sends what is typed into it. */
export class Screen {
  private readonly xterm = new Terminal({
    convertEol: true,
    scrollback: SCROLLBACK_LINES,
    fontFamily: getComputedStyle(document.documentElement).getPropertyValue('--mono'),
    fontSize: 12.5,
    lineHeight: 1.1,
    minimumContrastRatio: 4.5,
    logLevel: 'off',
    theme: colours(),
  });
  private readonly cleanUps: (() => void)[];
  private paint: Painter = textPainter();
  private undrawn = '';
  private drawing = false;

  constructor(
    private readonly port: Port,
    element: HTMLElement,
  ) {
    const { xterm } = this;
    const fit = new FitAddon();
    const options = useTerminalOptions[port];
    xterm.loadAddon(fit);
    xterm.open(element);
    xterm.textarea?.setAttribute('aria-label', `Type to UART${port}. Its settings have a mode for screen readers.`);
    xterm.attachCustomKeyEventHandler((event) => !this.belongsToBrowser(event));
    xterm.onData((text) => send(port, typedBytes(text, options.getState().ending)));
    xterm.onResize(() => options.getState().hex && this.redraw());
    // xterm measures each new character in a hidden element, and would leave it there as part of the terminal's text.
    const rulers = element.querySelectorAll('.xterm-width-cache-measure-container > *');
    xterm.onRender(() => {
      for (const ruler of rulers) ruler.replaceChildren();
    });
    for (const question of QUESTIONS) xterm.parser.registerCsiHandler(question, () => true);
    for (const final of REPEATED) xterm.parser.registerCsiHandler({ final }, ([count]) => Number(count) > MOST_REPEATS);

    const resizing = new ResizeObserver(() => element.clientHeight > 0 && fit.fit());
    resizing.observe(element);
    this.cleanUps = [
      () => resizing.disconnect(),
      logs[port].changes.listen((piece) => (piece ? this.draw(piece) : this.redraw())),
      options.subscribe(() => this.redraw()),
      useTheme.subscribe(() => {
        xterm.options.theme = colours();
      }),
    ];
    this.redraw();
  }

  dispose(): void {
    for (const cleanUp of this.cleanUps) cleanUp();
    this.xterm.dispose();
  }

  /** Tab moves on, and copy and paste work as elsewhere. Ctrl+I still sends a tab, and Ctrl+C with no selection ETX. */
  private belongsToBrowser({ key, ctrlKey }: KeyboardEvent): boolean {
    return key === 'Tab' || (ctrlKey && (key === 'v' || (key === 'c' && this.xterm.hasSelection())));
  }

  private redraw(): void {
    const { hex, screenReader } = useTerminalOptions[this.port].getState();
    this.xterm.options.screenReaderMode = screenReader;
    this.paint = hex ? hexPainter(this.xterm.cols) : textPainter();
    this.undrawn = FULL_RESET + logs[this.port].pieces().map(this.paint).join('').slice(-MOST_UNDRAWN);
    this.flush();
  }

  private draw(piece: Piece): void {
    this.undrawn += this.paint(piece);
    if (this.undrawn.length > 2 * MOST_UNDRAWN) this.undrawn = FULL_RESET + this.undrawn.slice(-MOST_UNDRAWN);
    this.flush();
  }

  private flush(): void {
    if (this.drawing || !this.undrawn) return;
    this.drawing = true;
    const text = this.undrawn;
    this.undrawn = '';
    let at = 0;
    for (; at + WRITE_CHARACTERS < text.length; at += WRITE_CHARACTERS)
      this.xterm.write(text.slice(at, at + WRITE_CHARACTERS));
    this.xterm.write(text.slice(at), () => {
      this.drawing = false;
      this.flush();
    });
  }
}
