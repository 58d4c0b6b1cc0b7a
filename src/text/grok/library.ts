// The grok patterns that a cluster knows, as Java regexes. A %{NAME} inside one becomes a field too, so a part that
// must not become one is written out.
const { raw } = String;

const either = (...choices: string[]): string => `(?:${choices.join('|')})`;
const whole = (word: string): string => raw`\b${word}\b`;
/** Makes a pattern for names in full or cut to three letters, such as `September` or `Sep`. */
const abbreviated = (names: string): string =>
  either(...names.split(' ').map((name) => name.replace(/^(...)(.+)/, '$1(?:$2)?')));

const HEX = '[0-9A-Fa-f]';
const NUMBER = raw`(?<![\d.+-])(?>[-+]?(?:\d+(?:\.\d+)?|\.\d+))`;
const USERNAME = raw`[\w.-]+`;
const QUOTED = raw`(?<!\\)${either(...[...'"\'`'].map((mark) => raw`${mark}(?:[^\\${mark}]|\\.)*+${mark}`))}`;

const MACS = {
  CISCOMAC: raw`${HEX}{4}(?:\.${HEX}{4}){2}`,
  WINDOWSMAC: `${HEX}{2}(?:-${HEX}{2}){5}`,
  COMMONMAC: `${HEX}{2}(?::${HEX}{2}){5}`,
};

const OCTET = raw`(?:25[0-5]|2[0-4]\d|[01]?\d\d?)`;
const IPV4 = raw`(?<!\d)${OCTET}(?:\.${OCTET}){3}(?!\d)`;
const HEXTET = `${HEX}{1,4}`;

/** Makes the pattern of an IPv6 address that has `before` groups before its `::`. */
function shortened(before: number): string {
  const endings = [
    ...(before <= 5 ? [`(?:${HEXTET}:){0,${5 - before}}${IPV4}`] : []),
    ...(before <= 6 ? [`${HEXTET}(?::${HEXTET}){0,${6 - before}}`] : []),
  ];
  return `${before === 0 ? ':' : `(?:${HEXTET}:){${before}}`}:${either(...endings, '')}`;
}

const IPV6 = `${either(`(?:${HEXTET}:){6}(?:${HEXTET}:${HEXTET}|${IPV4})`, ...[7, 6, 5, 4, 3, 2, 1, 0].map(shortened))}(?:%.+)?`;
const LABEL = raw`\p{Alnum}[\p{Alnum}-]{0,62}`;
const HOSTNAME = raw`\b${LABEL}(?:\.${LABEL})*\.?`;
const IN_URL = raw`\w$.+!*'(){},~:;=@#%\-`;

const LEVELS = 'alert trace debug notice info warn?(?:ing)? err?(?:or)? crit?(?:ical)? fatal severe emerg(?:ency)?';
const caseVariants = (level: string): string[] => [level, level[0].toUpperCase() + level.slice(1), level.toUpperCase()];

/** Makes the pattern of an Apache access log. `types` has the type suffixes of some fields. */
function accessLog(types: Readonly<Record<string, string>> = {}): string {
  const field = (pattern: string, name: string): string => `%{${pattern}:${name}${types[name] ?? ''}}`;
  const request = `${field('WORD', 'verb')} %{NOTSPACE:request}(?: HTTP/${field('NUMBER', 'httpversion')})?`;
  return [
    '%{IPORHOST:clientip}',
    field('USER', 'ident'),
    '%{USER:auth}',
    raw`\[${field('HTTPDATE', 'timestamp')}\]`,
    `"${either(request, '%{DATA:rawrequest}')}"`,
    field('NUMBER', 'response'),
    either(field('NUMBER', 'bytes'), '-'),
  ].join(' ');
}

const TEXT = {
  WORD: whole(raw`\w+`),
  NOTSPACE: raw`\S+`,
  SPACE: raw`\s*`,
  DATA: '.*?',
  GREEDYDATA: '.*',
  QUOTEDSTRING: QUOTED,
  QS: QUOTED,
  USERNAME,
  USER: USERNAME,
  UUID: `${HEX}{8}(?:-${HEX}{4}){3}-${HEX}{12}`,
};

const NUMBERS = {
  INT: raw`[-+]?\d+`,
  POSINT: whole(raw`[1-9]\d*`),
  NONNEGINT: whole(raw`\d+`),
  NUMBER,
  BASE10NUM: NUMBER,
  BASE16NUM: `(?<!${HEX})[-+]?(?:0x)?${HEX}+`,
  BASE16FLOAT: whole(raw`(?<!${HEX}|\.)[-+]?(?:0x)?(?:${HEX}+(?:\.${HEX}*)?|\.${HEX}+)`),
};

const LOCATIONS = {
  ...MACS,
  MAC: either(...Object.values(MACS)),
  IPV4,
  IPV6,
  IP: either(IPV6, IPV4),
  HOSTNAME,
  HOST: HOSTNAME,
  IPORHOST: either(HOSTNAME, IPV6, IPV4),
  HOSTPORT: '%{IPORHOST}:%{POSINT:PORT}',
  UNIXPATH: raw`/(?:[/\w%!$@:.,~-]|\\.)*`,
  WINPATH: raw`(?:\p{Alpha}+:|\\)\\[^?*]*`,
  PATH: '%{UNIXPATH}|%{WINPATH}',
  TTY: raw`/dev/(?:pts|tty)\w*/?\d+`,
  URIPROTO: raw`\p{Alpha}+(?:\+[\p{Alpha}+]+)?`,
  URIHOST: '%{IPORHOST}(?::%{POSINT:port})?',
  URIPATH: `/[/${IN_URL}]*`,
  URIPARAM: raw`\?[/?&|\[\]${IN_URL}]*`,
  URIPATHPARAM: '%{URIPATH}%{URIPARAM}?',
  URI: '%{URIPROTO}://(?:%{USER}(?::[^@]*)?@)?%{URIHOST}?%{URIPATHPARAM}?',
};

const TIMES = {
  YEAR: raw`\d\d(?:\d\d)?`,
  MONTH: whole(abbreviated('January February March April May June July August September October November December')),
  MONTHNUM: '0?[1-9]|1[012]',
  MONTHNUM2: '0[1-9]|1[012]',
  MONTHDAY: raw`[12]\d|3[01]|0?[1-9]`,
  DAY: abbreviated('Monday Tuesday Wednesday Thursday Friday Saturday Sunday'),
  HOUR: raw`2[0-3]|[01]?\d`,
  MINUTE: raw`[0-5]\d`,
  SECOND: raw`(?:[0-5]?\d|60)(?:[.,:]\d+)?`,
  TIME: raw`%{HOUR}:%{MINUTE}:%{SECOND}(?!\d)`,
  TZ: 'UTC|[ECMP][DS]T',
  DATE_US: '%{MONTHNUM}[-/]%{MONTHDAY}[-/]%{YEAR}',
  DATE_EU: '%{MONTHDAY}[-./]%{MONTHNUM}[-./]%{YEAR}',
  DATE: '%{DATE_US}|%{DATE_EU}',
  DATESTAMP: '%{DATE}[ -]%{TIME}',
  ISO8601_TIMEZONE: 'Z|[-+]%{HOUR}:?%{MINUTE}',
  ISO8601_SECOND: '%{SECOND}|60',
  TIMESTAMP_ISO8601: '%{YEAR}-%{MONTHNUM}-%{MONTHDAY}[ T]%{HOUR}:?%{MINUTE}(?::?%{SECOND})?%{ISO8601_TIMEZONE}?',
  DATESTAMP_RFC822: '%{DAY} %{MONTH} %{MONTHDAY} %{YEAR} %{TIME} %{TZ}',
  DATESTAMP_RFC2822: '%{DAY}, %{MONTHDAY} %{MONTH} %{YEAR} %{TIME} %{ISO8601_TIMEZONE}',
  DATESTAMP_OTHER: '%{DAY} %{MONTH} %{MONTHDAY} %{TIME} %{TZ} %{YEAR}',
  DATESTAMP_EVENTLOG: '%{YEAR}%{MONTHNUM2}%{MONTHDAY}%{HOUR}%{MINUTE}%{SECOND}',
  HTTPDATE: '%{MONTHDAY}/%{MONTH}/%{YEAR}:%{TIME} %{INT}',
  SYSLOGTIMESTAMP: '%{MONTH} +%{MONTHDAY} %{TIME}',
};

const LOGS = {
  LOGLEVEL: either(...LEVELS.split(' ').flatMap(caseVariants)),
  PROG: raw`[\w%./-]+`,
  SYSLOGPROG: raw`%{PROG:program}(?:\[%{POSINT:pid}])?`,
  SYSLOGHOST: '%{IPORHOST}',
  SYSLOGFACILITY: '<%{NONNEGINT:facility}.%{NONNEGINT:priority}>',
  SYSLOGBASE: '%{SYSLOGTIMESTAMP:timestamp} (?:%{SYSLOGFACILITY} )?%{SYSLOGHOST:logsource} %{SYSLOGPROG}:',
  MESSAGESLOG: '%{SYSLOGBASE} %{DATA}',
  COMMONAPACHELOG: accessLog(),
  COMBINEDAPACHELOG: '%{COMMONAPACHELOG} %{QS:referrer} %{QS:agent}',
  COMMONAPACHELOG_DATATYPED: accessLog({
    ident: ';boolean',
    timestamp: ';date;dd/MMM/yyyy:HH:mm:ss Z',
    verb: ';string',
    httpversion: ';float',
    response: ';int',
    bytes: ';long',
  }),
};

export const GROK_LIBRARY: ReadonlyMap<string, string> = new Map(
  Object.entries({ ...TEXT, ...NUMBERS, ...LOCATIONS, ...TIMES, ...LOGS }),
);
