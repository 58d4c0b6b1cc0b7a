import { PplError } from '../common/errors.ts';

/** Matches what a terminal would act on: control characters, and the marks that reorder a line. */
const ACTIVE = /[\p{Cc}\u2028-\u202e\u2066-\u2069]/gu;
const SHORT_ESCAPES: Readonly<Record<string, string>> = { '\n': '\\n', '\r': '\\r', '\t': '\\t' };
const PROGRESS_MILLISECONDS = 150;
const CLEAR_LINE = '\r\x1b[K';

/** Escapes text, as JSON does, into one line that a terminal only displays. */
export function printable(text: string): string {
  return text.replace(
    ACTIVE,
    (sign) => SHORT_ESCAPES[sign] ?? `\\u${sign.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

export function printableLines(text: string): string {
  return text.split(/\r?\n/).map(printable).join('\n');
}

// A failed write reaches its callback. Without a listener it would also end the process, with a stack trace.
for (const stream of [process.stdout, process.stderr]) stream.on('error', () => {});

/** Writes to standard output. Resolves to false if nobody is reading any more, as after `| head`. */
export function print(text: string | Uint8Array): Promise<boolean> {
  return new Promise((resolve, reject) => {
    process.stdout.write(text, (error?: NodeJS.ErrnoException | null) => {
      if (!error || error.code === 'EPIPE' || error.code === 'ERR_STREAM_DESTROYED') resolve(!error);
      else reject(new PplError('DATA', `Cannot write the output (${error.message}).`));
    });
  });
}

/** Writes to standard error. */
export function printError(lines: string): Promise<void> {
  return new Promise((resolve) => process.stderr.write(`${printableLines(lines)}\n`, () => resolve()));
}

/** On a terminal, keeps one line up to date while slow work lasts. */
export async function withProgress<T>(first: string, work: (show: (text: string) => void) => Promise<T>): Promise<T> {
  const { stderr } = process;
  if (!stderr.isTTY || process.env.TERM === 'dumb') return work(() => {});
  const started = performance.now();
  let text = first;
  let isDrawn = false;
  const timer = setInterval(() => {
    const line = `${((performance.now() - started) / 1000).toFixed(1)} s  ${printable(text)}`;
    stderr.write(CLEAR_LINE + line.slice(0, (stderr.columns || 80) - 1));
    isDrawn = true;
  }, PROGRESS_MILLISECONDS);
  try {
    return await work((latest) => {
      text = latest;
    });
  } finally {
    clearInterval(timer);
    if (isDrawn) stderr.write(CLEAR_LINE);
  }
}
