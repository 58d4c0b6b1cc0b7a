/** Compiles a format or a pattern again only when it changes, which it seldom does from row to row. */
export function lastCompiled<T>(compile: (format: string) => T): (format: string) => T {
  let last: { format: string; compiled: T } | undefined;
  return (format) => {
    if (last?.format !== format) last = { format, compiled: compile(format) };
    return last.compiled;
  };
}
