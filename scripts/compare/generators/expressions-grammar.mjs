// The expressions over `shipments`, as a grammar. `<name>` stands for any form of that name, and `¦` separates forms.
const words = (text) => text.split(' ').join(' ¦ ');

export const LEAVES = {
  int: words('parcel crates bay miles grams miles'),
  small: words('0 1 2 3 5 12'),
  count: words('1 2 3 0 7 30 -1 parcel crates'),
  whole: words('0 1 2 4 9 50 250 4096 -3'),
  fraction: words('0.1 0.5 1.25 2.7 62.3 10.0 1000.0 -0.75 0.002'),
  real: words('kilos value'),
  numeral: `digits ¦ rate ¦ '4' ¦ '2.5'`,
  name: words('stage depot label remark stops'),
  word: `'sent' ¦ 'HELD' ¦ '' ¦ ' ' ¦ '-' ¦ 'e' ¦ "PK" ¦ 'á' ¦ 'none' ¦ ', '`,
  regex: String.raw`'\\d+' ¦ '^[a-z]+$' ¦ 'e' ¦ '[-_.]' ¦ '(?i)held|lost' ¦ '\\s+$' ¦ '(\\w)(\\w)' ¦ '.'`,
  glob: String.raw`'%e%' ¦ 'PK%' ¦ '____' ¦ '%' ¦ '%\\_%' ¦ '%\\%%' ¦ '% %'`,
  flag: words('fragile insured'),
  op: words('= != < <= > >='),
  stamp: `sent ¦ landed ¦ sent ¦ timestamp('2022-06-01 00:00:00')`,
  day: `date(day_text) ¦ date(sent) ¦ date('2020-02-29')`,
  clock: `time(sent) ¦ time(landed) ¦ time('22:45:00')`,
  moment: `'2022-05-01' ¦ '2022-06-01 00:00:00' ¦ '2021-12-31 23:59:59' ¦ '2022-05-31T17:40:12Z'`,
  unit: words('MICROSECOND SECOND MINUTE HOUR DAY WEEK MONTH QUARTER YEAR'),
  compound: words('YEAR_MONTH DAY_HOUR HOUR_SECOND SECOND_MICROSECOND DAY_MINUTE'),
  zone: `'+00:00' ¦ '-07:00' ¦ '+05:45' ¦ 'UTC' ¦ 'Europe/Lisbon' ¦ 'America/Denver'`,
  mysql: words('%Y %y %m %c %d %e %D %j %H %h %k %l %i %s %f %p %r %T %a %W %b %M %w %U %u %V %v %X %x'),
  posix: words('%Y %y %C %m %d %e %j %H %I %k %M %S %s %f %3N %6Q %p %T %F %x %c %a %A %b %B %w %U %V %G %g %z %:z %Z'),
  part: words(
    'year quarter month day dayofweek dayofyear weekday week yearweek hour minute second microsecond minute_of_day to_days to_seconds',
  ),
  curve: words('sqrt cbrt ln log log2 log10 sin cos cot atan asin acos degrees radians rint'),
  rounding: words('abs ceil floor round sign'),
  address: `'192.0.2.7' ¦ '10.4.0.1' ¦ '2001:db8::7'`,
  network: `'192.0.2.0/25' ¦ '10.0.0.0/8' ¦ '2001:db8::/32' ¦ '0.0.0.0/0' ¦ '::/0' ¦ '198.51.100.40/32'`,
  path: `'owner' ¦ 'owner.name' ¦ 'owner.tags' ¦ 'lines' ¦ 'lines{0}' ¦ 'lines{2}' ¦ 'lines{}' ¦ 'lines{}.code' ¦ 'sum' ¦ 'paid' ¦ 'absent' ¦ '{0}'`,
  document: `manifest ¦ nullif(manifest, 'mislaid') ¦ coalesce(nullif(manifest, 'mislaid'), '{}') ¦ json_object('owner', stage, 'sum', miles)`,
  conversion: words('auto num memk rmcomma rmunit dur2sec mstime mktime none'),
  any: words('parcel grams kilos value stage digits remark fragile sent scanner'),
  numberTest: 'n > 2 ¦ n != 0 ¦ n % 2 = 0 ¦ n > 0 and n < 50 ¦ n < 0 or n > 9 ¦ isnotnull(n) ¦ n > parcel',
  textTest: `s = 'hub' ¦ length(s) > 3 ¦ s != '' ¦ like(s, '%o%') ¦ isnotnull(s)`,
};

/** The forms of each kind of expression. The first of each is what a query falls back on at its deepest. */
export const FORMS = {
  number: [
    '<int> ¦ <real> ¦ <int> ¦ <real> ¦ <whole> ¦ <fraction>',
    `<number> + <number> ¦ <number> - <number> ¦ (<number>) * <number> ¦ (<number>) / <number> ¦ (<number>) % <whole>
    ¦ <rounding>(<number>) ¦ <curve>(<number>) ¦ round(<number>, <small>) ¦ pow(<real>, <small>) ¦ atan2(<number>, <number>)
    ¦ log(2, <number>) ¦ sum(<number>, <number>) ¦ avg(<number>, <number>) ¦ mod(<number>, <number>) ¦ max(<number>, <number>)
    ¦ min(<number>, <whole>, <real>) ¦ if(<test>, <number>, <number>) ¦ case(<test>, <number>, <test>, <number> else <number>)
    ¦ ifnull(<number>, <number>) ¦ coalesce(<number>, <number>) ¦ nullif(<number>, <number>) ¦ length(<text>)
    ¦ locate(<word>, <text>) ¦ position(<word> in <text>) ¦ cast(<number> as int) ¦ cast(<number> as long)
    ¦ cast(<number> as double) ¦ cast(<numeral> as float) ¦ cast(<test> as int) ¦ tonumber(<text>) ¦ tonumber(digits, 16)
    ¦ <numeral> * <int> ¦ <rounding>(<numeral>) ¦ <part>(<time>) ¦ extract(<unit> from <time>) ¦ extract(<compound> from <time>)
    ¦ datediff(<time>, <time>) ¦ timestampdiff(<unit>, <time>, <time>) ¦ unix_timestamp(<time>) ¦ week(<time>, <small>)`,
  ],
  text: [
    '<name> ¦ <name> ¦ <name> ¦ <word>',
    `upper(<text>) ¦ lower(<text>) ¦ trim(<text>) ¦ ltrim(<text>) ¦ rtrim(<text>) ¦ reverse(<text>) ¦ concat(<text>, <word>, <text>)
    ¦ concat_ws(<word>, <text>, <text>) ¦ <name> + <word> + <name> ¦ left(<text>, <count>) ¦ right(<text>, <count>)
    ¦ substring(<text>, <count>) ¦ substring(<text>, <count>, <small>) ¦ substring(<name>, locate(<word>, <name>) + 1)
    ¦ replace(<text>, <regex>, <word>) ¦ replace(<text>, <regex>, '<$0>') ¦ md5(<text>) ¦ sha2(<text>, 256) ¦ conv(<int>, 10, 16)
    ¦ if(<test>, <text>, <text>) ¦ case(<test>, <text>) ¦ ifnull(<text>, <word>) ¦ coalesce(<text>, <text>) ¦ nullif(<text>, <text>)
    ¦ coalesce(<any>, <any>) ¦ cast(<number> as string) ¦ cast(<time> as string) ¦ tostring(<test>) ¦ tostring(<number>, 'commas')
    ¦ tostring(<int>, 'hex') ¦ tostring(<real>, 'duration') ¦ typeof(<number>) ¦ date_format(<time>, '<mysql>-<mysql> <mysql>')
    ¦ time_format(<time>, '<mysql>:%i') ¦ strftime(<time>, '<posix>/<posix>') ¦ strftime(seconds + <fraction>, '<posix> <posix>')
    ¦ from_unixtime(seconds, '<mysql>T<mysql>') ¦ dayname(<time>) ¦ mvjoin(<texts>, <word>) ¦ json_extract(<json>, <path>)`,
  ],
  test: [
    '<flag> ¦ <int> <op> <whole> ¦ <real> <op> <fraction> ¦ <name> = <word> ¦ <stamp> <op> <moment>',
    `<number> <op> <number> ¦ stage <op> <text> ¦ <time> <op> <time> ¦ <time> <op> <moment> ¦ <numeral> <op> <number>
    ¦ <flag> != true ¦ <flag> = <flag> ¦ <number> in (<whole>, <fraction>) ¦ <text> not in (<word>, <word>) ¦ <day> in (<moment>, <moment>)
    ¦ <number> between -1 and <fraction> ¦ <number> not between 0 and 62.3 ¦ depot between 'A' and 'm'
    ¦ <time> between '2022-05-01' and '2022-06-01 00:00:00' ¦ isnull(<number>) ¦ <text> is not null ¦ isempty(<text>) ¦ isblank(<text>)
    ¦ like(<text>, <glob>) ¦ <name> ilike <glob> ¦ <name> contains <word> ¦ regexp_match(<text>, <regex>) ¦ not (<test>)
    ¦ <test> and <test> ¦ <test> or <test> ¦ (<test>) xor (<test>) ¦ earliest('2022-05-31 00:00:00', <stamp>)
    ¦ latest('06/01/2022:00:00:00', <stamp>) ¦ cidrmatch(scanner, <network>) ¦ cidrmatch(gateway, <network>) ¦ scanner <op> <address>
    ¦ scanner <op> cast(gateway as ip) ¦ json_valid(<json>)`,
  ],
  time: [
    '<stamp> ¦ <stamp> ¦ <day>',
    `date_add(<time>, interval <small> <unit>) ¦ date_sub(<time>, interval <small> <unit>) ¦ adddate(<time>, <count>)
    ¦ subdate(<time>, <count>) ¦ timestampadd(<unit>, <whole>, <time>) ¦ addtime(<time>, <clock>) ¦ subtime(<time>, <clock>)
    ¦ last_day(<time>) ¦ date(<time>) ¦ timestamp(<time>) ¦ timestamp(time_text) ¦ timestamp(<time>, <clock>)
    ¦ convert_tz(<stamp>, <zone>, <zone>) ¦ datetime(time_text, <zone>) ¦ datetime(<stamp>) ¦ from_unixtime(seconds)
    ¦ from_days(to_days(<time>) + <small>) ¦ makedate(2022, <count>) ¦ str_to_date(time_text, '%Y-%m-%d %T')
    ¦ cast(day_text as timestamp) ¦ if(<test>, <stamp>, <stamp>) ¦ coalesce(<time>, <time>) ¦ nullif(<stamp>, <stamp>)`,
  ],
  numbers: [
    'array(<whole>, <whole>, <whole>) ¦ array(<int>, <int>) ¦ array(<real>, <fraction>, <int>) ¦ array(miles, parcel, <whole>)',
    `mvappend(<numbers>, <number>) ¦ mvdedup(<numbers>) ¦ mvindex(<numbers>, 0, <small>) ¦ filter(<numbers>, n -> <numberTest>)
    ¦ transform(<numbers>, n -> n * <whole>) ¦ transform(<numbers>, (n, i) -> n + i) ¦ transform(<numbers>, n -> n + <int>)`,
  ],
  texts: [
    "split(stops, ',') ¦ split(<name>, <word>) ¦ array(<name>, <word>, <name>)",
    `mvappend(<texts>, <text>) ¦ mvdedup(<texts>) ¦ mvzip(<texts>, <texts>, <word>) ¦ filter(<texts>, s -> <textTest>)
    ¦ transform(<texts>, s -> upper(s)) ¦ transform(<texts>, s -> concat(s, <name>)) ¦ mvindex(<texts>, <small>, <whole>)`,
  ],
  json: [
    '<document>',
    `json_set(<json>, <path>, <any>) ¦ json_set(<json>, <path>, <word>, <path>, <whole>) ¦ json_delete(<json>, <path>)
    ¦ json_append(<json>, <path>, <any>) ¦ json_extend(<json>, <path>, '[1, 2]') ¦ json_object('to', <any>, 'lines', <texts>, 'n', <number>)
    ¦ json_array(<any>, <number>) ¦ json(<json>)`,
  ],
  rare: [
    `<numbers> ¦ <texts> ¦ <json> ¦ <json> ¦ json_keys(<json>) ¦ json_array_length(<json>) ¦ array_length(<numbers>) ¦ mvindex(<numbers>, <count>)
    ¦ mvindex(<texts>, <count>) ¦ mvfind(<texts>, <regex>) ¦ reduce(<numbers>, <whole>, (sum, n) -> sum + n)
    ¦ reduce(<texts>, 0, (sum, s) -> sum + length(s)) ¦ exists(<numbers>, n -> <numberTest>) ¦ forall(<texts>, s -> <textTest>)
    ¦ mvappend(<any>, <any>) ¦ max(<any>, <any>) ¦ timediff(<clock>, <clock>) ¦ sec_to_time(<number>) ¦ maketime(parcel, <small>, 7.5)
    ¦ addtime(<clock>, <clock>) ¦ period_add(202205, <count>) ¦ scanner in (<address>, <address>)`,
  ],
  // What learners try, although much of it is a mistake.
  doubtful: [
    `<any> + <any> ¦ <any> <op> <any> ¦ <any> in (1, 2) ¦ <any> between <word> and <word> ¦ upper(<any>) ¦ length(<any>) ¦ concat(<any>, <any>)
    ¦ like(<any>, <glob>) ¦ <rounding>(<any>) ¦ <part>(<any>) ¦ ifnull(<any>, <any>) ¦ nullif(<any>, <any>) ¦ if(<flag>, <any>, <any>)
    ¦ array(<any>, <any>) ¦ tostring(<any>) ¦ isempty(<any>) ¦ cast(<any> as double) ¦ cast(<any> as boolean) ¦ cast(<any> as timestamp)
    ¦ left(<name>, <int> - 1) ¦ round(<real>, <int>) ¦ tan(<real>) ¦ timestampadd(day, <count>, <stamp>) ¦ timediff(<stamp>, <stamp>)
    ¦ addtime(<stamp>, '02:00:00') ¦ <stamp> <op> '2022-05-31T17:40:12' ¦ depot = '大阪' ¦ cidrmatch(scanner, <address>)
    ¦ str_to_date('20220531', '%Y%m%d') ¦ json_keys(<any>) ¦ date_add(<any>, interval 1 day) ¦ date_format(<any>, 'yyyy-MM-dd')`,
  ],
  query: [
    `eval x = <number> ¦ eval x = <number> ¦ eval x = <number> ¦ eval x = <text> ¦ eval x = <text> ¦ eval x = <time> ¦ eval x = <test>
    ¦ where <test> | eval x = 1 ¦ where <test> | eval x = 1 ¦ eval x = <rare> ¦ eval x = <rare> ¦ eval x = <doubtful>
    ¦ eval x = <number> | where x <op> <whole> ¦ eval x = <text> | where x != '' ¦ eval y = <texts>, x = mvmap(y, length(y))
    ¦ convert <conversion>(reading) as x ¦ convert timeformat='<posix> <posix>' ctime(seconds) as x`,
  ],
};
