import type { CommandDefinition } from '../../binder/binder.ts';
import { bin } from './bin/index.ts';
import { chart } from './chart.ts';
import { eventstats } from './eventstats.ts';
import { stats } from './stats.ts';
import { streamstats } from './streamstats.ts';
import { timechart } from './timechart.ts';
import { timewrap } from './timewrap.ts';
import { rare, top } from './top.ts';
import { addcoltotals, addtotals } from './totals.ts';
import { transpose } from './transpose.ts';
import { trendline } from './trendline.ts';
import { xyseries } from './xyseries.ts';

export const aggregatingCommands: readonly CommandDefinition[] = [
  stats,
  eventstats,
  streamstats,
  top,
  rare,
  bin,
  chart,
  timechart,
  timewrap,
  trendline,
  addtotals,
  addcoltotals,
  transpose,
  xyseries,
];
