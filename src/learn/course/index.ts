import { anomalies } from './anomalies.ts';
import { basics } from './basics.ts';
import { counting } from './counting.ts';
import type { Chapter, Exercise } from './exercise.ts';
import { graphs } from './graphs.ts';
import { joins } from './joins.ts';
import { search } from './search.ts';
import { text } from './text.ts';
import { time } from './time.ts';

export const chapters: readonly Chapter[] = [basics, counting, time, search, text, joins, graphs, anomalies];

export const exercises: readonly Exercise[] = chapters.flatMap((chapter) => chapter.exercises);
