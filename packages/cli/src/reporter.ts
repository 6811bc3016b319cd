import { classifyError, errorDetails, escapeControls, type Logger } from '@rowcast/core';
import { describeProblem } from '@rowcast/core/internal';
import { Secrets } from '@rowcast/runtime/internal';
import { inspect } from 'node:util';

const CLEAR_LINE = '\r\x1b[K';

/** All that the command says besides rows. It goes to stderr, with secrets masked and control characters escaped. */
export class Reporter implements Logger {
  readonly secrets = new Secrets();
  showsDebug = false;
  exitCode = 0;
  private showsStatus = false;

  constructor(
    private readonly stream: Pick<NodeJS.WriteStream, 'write' | 'on' | 'isTTY' | 'columns'> = process.stderr,
  ) {
    // With nobody to read the messages, the job still has its rows to deliver.
    stream.on('error', () => {});
  }

  get isTerminal(): boolean {
    return this.stream.isTTY === true && process.env.TERM !== 'dumb';
  }

  debug(message: string): void {
    if (this.showsDebug) this.print([`rowcast: debug: ${message}`]);
  }

  info(message: string): void {
    this.print([`rowcast: ${message}`]);
  }

  warn(message: string): void {
    this.print([`rowcast: warning: ${message}`]);
  }

  /** Shows why the command fails, and returns the exit code for that. */
  fail(error: unknown): number {
    const kind = classifyError(error);
    const { excerpt, ...details } = errorDetails(error);
    const isOurs = typeof error === 'object' && error !== null && 'reason' in error;
    const message = isOurs ? describeProblem(details) : kind === 'bug' ? String(error) : details.reason;
    const lines = [`rowcast: error: ${message}`, ...(excerpt?.split('\n') ?? [])];
    if (this.showsDebug) lines.push(...this.secrets.mask(inspect(error)).split('\n'));
    else if (!isOurs && kind !== 'outage') lines.push('rowcast: run with --debug to see the stack trace');
    this.print(lines);
    return (this.exitCode = kind === 'definition' ? 2 : 1);
  }

  /** Shows a line on a terminal that the next message, or an empty status, replaces. */
  status(text: string): void {
    if (!text && !this.showsStatus) return;
    this.stream.write(CLEAR_LINE + escapeControls(text).slice(0, (this.stream.columns || 80) - 1));
    this.showsStatus = text !== '';
  }

  print(lines: readonly string[]): void {
    this.status('');
    this.stream.write(lines.map((line) => `${escapeControls(this.secrets.mask(line))}\n`).join(''));
  }
}
