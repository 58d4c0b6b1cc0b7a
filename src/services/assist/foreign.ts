// The words of SQL and Splunk that PPL lacks, and what it has for them.

/**
 * A foreign idiom: its pattern, the advice, and an optional replacement, in which `$1` is the pattern's first group.
 */
export type Habit = readonly [RegExp, string, string?];

const FILTER_BY_SUBSEARCH = 'Filter by a subsearch with where <field> in [source=<dataset> | fields <field>].';

/** Foreign commands, matched at the start of a stage. */
export const FOREIGN_COMMANDS: readonly Habit[] = [
  [/^tail\b/i, 'PPL has no tail. Sort the rows, then write reverse | head.', 'reverse | head'],
  [/^(?:limit|take)\b/i, 'PPL keeps the first rows with head.', 'head'],
  [/^(?:select|project|keep)\b/i, 'PPL chooses columns with fields.', 'fields'],
  [/^drop\b/i, 'PPL removes columns with fields -.', 'fields -'],
  [/^(?:filter|having)\b/i, 'PPL keeps rows with where.', 'where'],
  [/^bucket\b/i, 'PPL puts values into buckets with bin.', 'bin'],
  [/^transaction\b/i, 'PPL has no transaction. Gather the rows of a key with stats list(<field>) by <key>.'],
  [/^order\s+by\b/i, 'PPL orders rows with sort.', 'sort'],
  [/^sort\s+by\b(?=\s+[\w@`+-])/i, 'sort takes its fields without by.', 'sort'],
  [/^group\s+by\b/i, 'PPL groups rows with stats <aggregate> by <field>.', 'stats count() by'],
  [/^summarize\b/i, 'PPL sums up rows with stats.', 'stats'],
  [/^(?:distinct|uniq)\b/i, 'PPL removes repeated rows with dedup <field>.', 'dedup'],
  [/^count\b(?:\(\))?/i, 'PPL counts rows with stats count().', 'stats count()'],
  [
    /^dedup\s(.*?\S)\s+sortby\s+(\S.*)/i,
    'dedup has no sortby. Sort first, and it keeps the first rows.',
    'sort $2 | dedup $1',
  ],
  [/^sort\s+limit\s*=\s*(?=\d)/i, 'sort takes its count without limit=.', 'sort '],
  [
    /^(?:outputlookup|outputcsv|collect)\b/i,
    'A PPL query writes nothing. Export its result, and add that file as a dataset.',
  ],
  [
    /^makemv\s+delim\s*=\s*("[^"]*")\s+([\w.@]+)$/i,
    'PPL splits a text into a list with split.',
    'eval $2 = split($2, $1)',
  ],
  [/^makemv\b/i, "PPL splits a text into a list with eval <field> = split(<field>, ',')."],
  [/^accum\s+([\w.@]+)(?=\s+as\s)/i, 'PPL keeps a running total with streamstats.', 'streamstats sum($1)'],
  [/^accum\b/i, 'PPL keeps a running total with streamstats sum(<field>) as <name>.'],
  [
    /^(?:delta|autoregress)\b/i,
    'PPL reads the row before with streamstats current=false window=1 max(<field>) as previous.',
  ],
  [/^head\s*\(/i, 'head takes a count, not a condition. Keep the rows that meet one with where.'],
  [/^filldown\b/i, 'PPL has no filldown. fillnull puts one value in the place of nulls.'],
  [/^strcat\b/i, 'PPL joins texts with eval <name> = concat(<text>, …).'],
  [/^rangemap\b/i, "PPL names ranges with eval <name> = case(<field> < 100, 'low' else 'high')."],
  [/^(?:extract|kv|erex)\b/i, 'PPL takes fields out of text with rex, parse or grok, and out of JSON with spath.'],
  [/^cluster\b/i, 'PPL groups similar messages with patterns <field> mode=aggregation.'],
  [
    /^fieldsummary\b/i,
    'PPL has no fieldsummary. The query describe <dataset> lists the fields, and top <field> the commonest values.',
  ],
  [/^iplocation\b/i, 'PPL locates an address with the function geoip, which needs a cluster.'],
  [/^untable\b/i, 'PPL has no untable. The nearest is transpose, which turns columns into rows.'],
  [/^(?:return|format)\b/i, `PPL does not turn rows into search terms. ${FILTER_BY_SUBSEARCH}`],
];

/** Foreign functions and phrases, matched anywhere inside a stage. */
export const FOREIGN_PHRASES: readonly Habit[] = [
  [/\bsource\s*=\s*source\s*=/gi, 'source= is written twice.', 'source='],
  [/\bcount\(\s*\*\s*\)/gi, 'count counts rows when it has no argument: count().', 'count()'],
  [/\b(?<=\)\s+(?:as\s+\w+\s+)?)group\s+by\b/gi, 'PPL groups with by alone.', 'by'],
  [/(?:!=|<>)\s*null\b/gi, 'PPL has no null literal. Test with "is not null".', 'is not null'],
  [/(?<![!<>=])==?\s*null\b/gi, 'PPL has no null literal. Test with "is null".', 'is null'],
  [/\blen(?=\s*\()/gi, 'PPL counts the characters of a text with length.', 'length'],
  [/\bmvcount(?=\s*\()/gi, 'PPL counts the items of a list with array_length.', 'array_length'],
  [/\btrue\(\)/gi, 'true takes no parentheses.', 'true'],
  [/(?<=" ?)\.(?= ?[a-z"])|(?<=[\w)] ?)\.(?= ?")/gi, 'PPL joins texts with + or concat.', '+'],
  [
    /(^|\[)\s*(?:\|\s*)?inputlookup\s+([\w.-]+?)(?:\.csv)?(?![\w.-])/gi,
    'PPL has no inputlookup. A lookup table is a dataset like any other: read it with source=.',
    '$1source=$2',
  ],
  [
    /\binputlookup\b(?<=\|\s*inputlookup)/gi,
    'PPL has no inputlookup. Add the rows of a dataset with append [source=<dataset>], or its fields with lookup.',
  ],
  [
    /\[(?<=^[^|[]*\[)(?=\s*(?:search|source|index)\b)/gi,
    `Search terms cannot hold a subsearch. ${FILTER_BY_SUBSEARCH}`,
  ],
  [/\boutputnew\b/gi, 'lookup fills only the missing values with append.', 'append'],

  [/\b(as\s+)"([^"`]+)"/gi, 'A name goes in backticks. Quotes make a string.', '$1`$2`'],
  [/\bmean(?=\s*\()/gi, 'PPL calls the mean avg.', 'avg'],
  [/\bstdev(?=\s*\()/gi, "PPL calls a sample's standard deviation stddev_samp.", 'stddev_samp'],
  [/\bstdevp(?=\s*\()/gi, "PPL calls a population's standard deviation stddev_pop.", 'stddev_pop'],
  [/\bvar(?=\s*\()/gi, "PPL calls a sample's variance var_samp.", 'var_samp'],
  [/\bvarp(?=\s*\()/gi, "PPL calls a population's variance var_pop.", 'var_pop'],
  [/\bestdc(?=\s*\()/gi, 'PPL counts different values with dc.', 'dc'],
  [/\brange(?=\s*\()/gi, 'PPL has no range. Take max and min with stats, then subtract them with eval.'],
  [/\bmode(?=\s*\()/gi, 'PPL finds the commonest value with the command top 1 <field>.'],
  [/\bstrptime(?=\s*\()/gi, "PPL reads a time with str_to_date. Its format is MySQL's, as in '%Y-%m-%d %H:%i:%s'."],
  [/\brelative_time(?=\s*\()/gi, 'PPL moves a time with date_add or date_sub, as in date_sub(now(), interval 1 day).'],
  [/\bsearchmatch(?=\s*\()/gi, "PPL has no searchmatch. Test a field with like(<field>, '%text%') or regexp_match."],
  [
    /\bis(?:num|int|str)(?=\s*\()/gi,
    "A PPL field has one type, which typeof gives. Test a text with regexp_match(<field>, '^[0-9]+$').",
  ],
  [/\burldecode(?=\s*\()/gi, "PPL has no urldecode. Undo one escape at a time, as in replace(<field>, '%20', ' ')."],
  [
    /\bmetadata(?=\s+type\s*=)/gi,
    'PPL has no metadata. List the values of a field with source=<dataset> | stats count() by <field>.',
  ],
  [/\bnull\(\)/gi, 'PPL has no null(). case(<condition>, <value>) with no else is null where the condition fails.'],
];

/** Fields that Splunk gives every event. */
export const FOREIGN_FIELDS: readonly Habit[] = [
  [/(?<![\w.])_time\b(?!\s*=[^=])/g, 'PPL has no _time. The time of an event is usually in @timestamp.', '@timestamp'],
  [
    /(?<![\w.])_raw\b/g,
    'PPL has no _raw. Name the field that holds the text, which in a log is usually message.',
    'message',
  ],
];
