import { PplError, type Range } from '../common/errors.ts';

const words = (text: string): readonly string[] => text.trim().split(/\s+/);

// Names that are valid PPL but have no entry in a registry. They are listed so that using one is not called a typo.

export const UNBUILT_COMMANDS = words(`
  ad addcoltotals addtotals append appendcol appendpipe bin chart convert describe eventstats expand fieldformat
  fillnull flatten foreach graphlookup grok join kmeans lookup makeresults match ml multisearch mvcombine mvexpand
  nomv patterns regex replace reverse rex show spath streamstats timechart timewrap transpose trendline union xyseries`);

export const UNBUILT_AGGREGATES = words(`
  dc distinct_count distinct_count_approx earliest first last latest list median per_day per_hour per_minute
  per_second percentile percentile_approx stddev_pop stddev_samp take values var_pop var_samp`);

export const UNBUILT_FUNCTIONS = words(`
  abs acos add adddate addtime array array_length ascii asin atan atan2 avg cbrt ceil ceiling cidrmatch coalesce conv
  convert_tz cos cosh cot crc32 curdate current_date current_time current_timestamp curtime date date_add date_format
  date_sub datediff datetime day day_of_month day_of_week day_of_year dayname dayofmonth dayofweek dayofyear degrees
  divide e earliest exists exp expm1 extract filter floor forall from_days from_unixtime geoip get_format hour
  hour_of_day ifnull isblank isempty ispresent json json_append json_array json_array_length json_delete json_extend
  json_extract json_keys json_object json_set json_valid last_day latest left ln localtime localtimestamp log log10
  log2 makedate maketime match match_bool_prefix match_phrase match_phrase_prefix max md5 microsecond min minute
  minute_of_day minute_of_hour mod modulus month month_of_year monthname multi_match multiply mvappend mvdedup mvfind
  mvindex mvjoin mvmap mvzip now nullif period_add period_diff pi pow power quarter query_string radians rand reduce
  regex_match regexp_match rint round sec_to_time second second_of_minute sha1 sha2 sign signum simple_query_string
  sin sinh split sqrt str_to_date strcmp strftime subdate subtime subtract sum sysdate tan time time_format
  time_to_sec timediff timestamp timestampadd timestampdiff to_days to_seconds tonumber tostring transform truncate
  typeof unix_timestamp utc_date utc_time utc_timestamp week week_of_year weekday year yearweek`);

export function unsupported(what: string, range?: Range): PplError {
  return new PplError('UNSUPPORTED', `${what} is valid PPL, but the playground does not run it yet.`, range);
}
