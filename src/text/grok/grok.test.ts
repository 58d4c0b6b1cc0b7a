import { expect, test } from 'vitest';
import { compileGrok } from './compile.ts';
import { GROK_LIBRARY } from './library.ts';

const ACCESS = '192.0.2.4 - ann [03/Mar/2025:10:00:59 +0100] "GET /a?b=1 HTTP/1.1" 200 -';

// Names, texts that they match in full, and one that they do not.
const SAMPLES: [string, string[], string][] = [
  ['WORD', ['a_1'], 'a-b'],
  ['NOTSPACE', ['a-b'], 'a b'],
  ['SPACE', ['', ' \t'], 'a'],
  ['DATA GREEDYDATA', ['', 'a b'], 'a\nb'],
  ['QUOTEDSTRING QS', ['""', '"a \\" b"', "'a'", '`a`'], '"a\\"'],
  ['USERNAME USER', ['a.b-c_1'], 'a@b'],
  ['UUID', ['123e4567-e89b-12d3-A456-426614174000'], '123e4567-e89b-12d3-426614174000'],
  ['INT', ['-3', '+04'], '1.5'],
  ['POSINT', ['10'], '0'],
  ['NONNEGINT', ['0'], '-1'],
  ['NUMBER BASE10NUM', ['-1.5', '.5', '7'], '1e3'],
  ['BASE16NUM', ['0xFF', '-a1'], '0xG'],
  ['BASE16FLOAT', ['0x1.8', 'f'], '1.g'],
  ['CISCOMAC MAC', ['0000.5e00.5301'], '0000.5e00'],
  ['WINDOWSMAC MAC', ['00-00-5E-00-53-01'], '00-00-5E-00-53'],
  ['COMMONMAC MAC', ['00:00:5e:00:53:01'], '00:00:5e:00:53'],
  ['IPV4 IP', ['192.0.2.255'], '192.0.2.256'],
  [
    'IPV6 IP IPORHOST',
    ['::', '::1', '2001:db8::', '1:2:3:4:5:6:7:8', '1::3:4:5:6:7:8', '::ffff:192.0.2.1', 'fe80::1%eth0'],
    '1::2::3',
  ],
  ['HOSTNAME HOST IPORHOST SYSLOGHOST', ['web-1.example', 'example.'], '-web'],
  ['HOSTPORT URIHOST', ['web.example:80'], 'web.example:0'],
  ['UNIXPATH PATH', ['/', '/var/my\\ log.txt'], '/a b'],
  ['WINPATH PATH', ['C:\\My Logs\\a.txt', '\\\\server\\share'], 'C:\\a*'],
  ['TTY', ['/dev/pts/3', '/dev/ttyS0'], '/dev/null'],
  ['URIPROTO', ['git+ssh'], 'h2'],
  ['URIPATH', ['/a/b.c;d'], '/a?b'],
  ['URIPARAM', ['?a[]=1&b=/'], 'a=1'],
  ['URIPATHPARAM', ['/a', '/a?b=1'], '?b'],
  ['URI', ['https://ann:pw@web.example:8/a?b', 'file:///etc'], 'web.example/a'],
  ['YEAR', ['25', '2025'], '202'],
  ['MONTH', ['May', 'Sep', 'September'], 'Sept'],
  ['MONTHNUM', ['1', '01', '12'], '13'],
  ['MONTHNUM2', ['01'], '1'],
  ['MONTHDAY', ['1', '09', '31'], '32'],
  ['DAY', ['Wed', 'Wednesday'], 'wed'],
  ['HOUR', ['0', '23'], '24'],
  ['MINUTE', ['59'], '5'],
  ['SECOND ISO8601_SECOND', ['5', '60', '59,123'], '61'],
  ['TIME', ['9:05:00.5'], '9:05'],
  ['TZ', ['UTC', 'PDT'], 'CET'],
  ['DATE_US DATE', ['12/31/2025'], '13/13/2025'],
  ['DATE_EU DATE', ['31.12.25'], '31.13.25'],
  ['DATESTAMP', ['31.12.25 10:00:00'], '31.12.25'],
  ['ISO8601_TIMEZONE', ['Z', '+0530', '-03:00'], '+3'],
  ['TIMESTAMP_ISO8601', ['2025-03-03T10:00:59.5+01:00', '2025-03-03 10:00'], '2025-03-03'],
  ['DATESTAMP_RFC822', ['Mon Mar 3 2025 10:00:00 UTC'], 'Mon Mar 3 2025'],
  ['DATESTAMP_RFC2822', ['Mon, 3 Mar 2025 10:00:00 +0100'], 'Mon, 3 Mar 2025'],
  ['DATESTAMP_OTHER', ['Mon Mar 3 10:00:00 EST 2025'], 'Mon Mar 3 2025'],
  ['DATESTAMP_EVENTLOG', ['20250303100059'], '2025'],
  ['HTTPDATE', ['03/Mar/2025:10:00:59 -0700'], '03/Mar/2025'],
  ['SYSLOGTIMESTAMP', ['Mar  3 10:00:59'], 'Mar 3'],
  ['LOGLEVEL', ['warn', 'Warning', 'ERR', 'CRITICAL'], 'wARN'],
  ['PROG SYSLOGPROG', ['postfix/smtpd'], 'a b'],
  ['SYSLOGFACILITY', ['<4.6>'], '<4>'],
  ['SYSLOGBASE', ['Mar  3 10:00:59 web-1 sshd[42]:'], 'Mar  3 10:00:59 web-1'],
  ['MESSAGESLOG', ['Mar  3 10:00:59 <4.6> web-1 cron: done'], 'done'],
  ['COMMONAPACHELOG COMMONAPACHELOG_DATATYPED', [ACCESS], ACCESS.slice(0, -2)],
  ['COMBINEDAPACHELOG', [`${ACCESS} "-" "curl/8"`], ACCESS],
];

test.each(SAMPLES)('%s', (names, matching, other) => {
  for (const name of names.split(' ')) {
    const { regex, fields } = compileGrok(`%{${name}}`);
    expect([...matching, other].filter((text) => regex.matchWhole(text))).toEqual(matching);
    for (const group of [...fields.values()].flat()) regex.checkGroup(group);
  }
});

test('every name is tried', () => {
  expect(new Set(SAMPLES.flatMap(([names]) => names.split(' ')))).toEqual(new Set(GROK_LIBRARY.keys()));
});
