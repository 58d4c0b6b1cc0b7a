// MySQL's week modes, as a cluster computes them. It asks for five days of the first week in modes 1 and 3.
import { PplError } from '../../../common/errors.ts';
import { type Civil, weekOf } from '../../../values/calendar.ts';

const MINIMAL_DAYS = [7, 5, 7, 5, 4, 7, 4, 7];
const COUNTS_FROM_ZERO = [0, 1, 4, 5];

const isLastYears = (week: number, { day }: Civil): boolean => week > 51 && day < 7;

export function mysqlWeek(civil: Civil, mode: number): number {
  if (!(mode in MINIMAL_DAYS)) throw new PplError('EVALUATION', `The mode of a week is from 0 to 7, not ${mode}.`);
  const { week } = weekOf(civil, mode % 2 === 0 ? 7 : 1, MINIMAL_DAYS[mode]);
  return isLastYears(week, civil) && COUNTS_FROM_ZERO.includes(mode) ? 0 : week;
}

export function mysqlWeekYear(civil: Civil, mode: number): number {
  return civil.year - Number(isLastYears(mysqlWeek(civil, mode), civil));
}

export function mysqlYearWeek(civil: Civil, asked: number): number {
  const mode = mysqlWeek(civil, asked) > 0 ? asked : asked <= 4 ? 2 : 7;
  return mysqlWeekYear(civil, mode) * 100 + mysqlWeek(civil, mode);
}
