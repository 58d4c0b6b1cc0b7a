export type * from './commands.ts';
export type * from './expressions.ts';
export type * from './search.ts';
