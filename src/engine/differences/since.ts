// The first release of OpenSearch that has each part of PPL: the oldest tag of opensearch-project/sql from which on its
// grammar has it. What is not listed was there in 1.0.
import type { Version } from '../../values/version.ts';

type Releases = Readonly<Partial<Record<Version, string>>>;

const COMMANDS: Releases = {
  '1.3': 'ad kmeans parse',
  '2.2': 'describe',
  '2.4': 'grok ml patterns show',
  '3.0': 'fillnull join lookup trendline',
  '3.1': 'appendcol eventstats expand explain flatten',
  '3.3': 'append bin regex reverse rex spath table timechart',
  '3.4': 'appendpipe chart multisearch replace streamstats',
  '3.5': 'addcoltotals addtotals mvcombine transpose',
  '3.6': 'convert fieldformat graphlookup mvexpand nomv',
  '3.7': 'union',
  '3.8': 'foreach makeresults timewrap xyseries',
  '3.9': 'rest',
};

/** Only the options that are newer than their commands, as `command.option`. */
const OPTIONS: Releases = {
  '2.0': `ad.number_of_trees ad.sample_size ad.output_after ad.anomaly_rate ad.time_zone ad.training_data_size
    ad.anomaly_score_threshold kmeans.centroids kmeans.iterations kmeans.distance_type`,
  '2.4': 'ad.category_field',
  '3.0': 'patterns.variable_count_threshold patterns.frequency_threshold_percentage',
  '3.1': `top.showcount top.countfield rare.showcount rare.countfield patterns.method patterns.mode
    patterns.max_sample_count patterns.buffer_limit`,
  '3.3': 'stats.bucket_nullable join.overwrite join.type join.max patterns.show_numbered_token',
  '3.4': 'eventstats.bucket_nullable top.usenull rare.usenull timechart.timefield',
  '3.7': 'convert.timeformat head.limit top.limit rare.limit',
  '3.9': 'top.showperc top.percentfield rare.showperc rare.percentfield',
};

const AGGREGATES: Releases = {
  '1.1': 'dc distinct_count',
  '2.4': 'take',
  '2.15': 'percentile percentile_approx',
  '3.1': 'distinct_count_approx earliest latest',
  '3.3': 'c first last list median values',
  '3.4': 'per_day per_hour per_minute per_second',
};

const FUNCTIONS: Releases = {
  '1.2': 'match',
  '1.3': 'cast',
  '2.1': 'match_phrase multi_match simple_query_string',
  '2.2': 'match_bool_prefix match_phrase_prefix query_string',
  '2.3': 'makedate maketime',
  '2.4': `convert_tz curdate current_date current_time current_timestamp curtime datetime from_unixtime localtime
    localtimestamp now period_add period_diff sysdate typeof unix_timestamp utc_date utc_time utc_timestamp`,
  '2.5': 'addtime cbrt datediff position reverse subtime timediff',
  '2.9': `day_of_month day_of_week day_of_year hour_of_day minute_of_day minute_of_hour month_of_year second_of_minute
    time_format week_of_year`,
  '2.10': 'extract get_format last_day sec_to_time str_to_date timestampadd timestampdiff to_seconds weekday yearweek',
  '3.0': 'case cidrmatch json json_valid',
  '3.1': `array array_length coalesce earliest exists filter forall isblank isempty ispresent json_append json_array
    json_array_length json_delete json_extend json_extract json_keys json_object json_set latest md5 reduce sha1 sha2
    transform`,
  '3.3': 'add avg cosh divide expm1 max min modulus multiply mvjoin regex_match rint signum sinh strftime subtract sum',
  '3.4': 'ilike mvappend mvdedup mvindex regexp_match regexp_replace tostring',
  '3.5': 'mvfind mvmap mvzip split tonumber',
};

function byName(releases: Releases): ReadonlyMap<string, Version> {
  return new Map(
    Object.entries(releases).flatMap(([version, names = '']) =>
      names.split(/\s+/).map((name) => [name, version as Version]),
    ),
  );
}

export const RELEASES = {
  command: byName(COMMANDS),
  option: byName(OPTIONS),
  aggregate: byName(AGGREGATES),
  function: byName(FUNCTIONS),
};

export type FeatureKind = keyof typeof RELEASES;

export const sinceOf = (kind: FeatureKind, name: string): Version => RELEASES[kind].get(name.toLowerCase()) ?? '1.0';
