import { passages } from './passages.mjs';
import { tickets } from './tickets.mjs';

export const searchTables = { passages, tickets };
