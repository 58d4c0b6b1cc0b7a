// Steps that filter rows, or compute and choose columns. Each adds one command to a draft, with any sort that it needs.
import { column, conditionOf, namesOf, SCALARS } from './pipelines-draft.mjs';

const numberOf = (draft) => draft.field('number').name;
const textOf = (draft) => draft.field('text').name;
const made = (draft, stem, kind, ...literals) => column(draft.newName(stem), kind, ...literals);

export function where(draft) {
  draft.add(`where ${conditionOf(draft)}`);
}

/** Keeps a few columns, and the newest, so that what earlier stages computed is mostly used. */
export function fields(draft) {
  const kept = draft.columns.filter(({ name }) => name === draft.unique || (/_\d+$/.test(name) && !draft.oneIn(6)));
  const chosen = [...new Set([...kept, ...draft.fields(4, ...SCALARS)])];
  draft.replace(`${draft.pick(['fields', 'fields', 'table'])} ${namesOf(chosen)}`, chosen);
}

function computed(draft) {
  const [kind, text] = draft.pick([
    () => ['number', `${numberOf(draft)} ${draft.pick(['+', '-'])} ${draft.oneIn(2) ? numberOf(draft) : 2}`],
    () => ['number', `${numberOf(draft)} / ${draft.pick([4, '4.0'])}`],
    () => ['number', `if(${conditionOf(draft)}, 1, 0)`],
    () => ['number', '1'],
    () => ['text', `if(${conditionOf(draft)}, 'in', 'out')`],
    () => ['text', `lower(${textOf(draft)})`],
  ])();
  const name = draft.oneIn(8)
    ? draft.pick(draft.ofKind(...SCALARS).filter((each) => /^\w+$/.test(each.name))).name
    : draft.newName('calc');
  draft.add(
    `${draft.oneIn(8) ? 'fieldformat' : 'eval'} ${name} = ${text}`,
    column(name, kind, kind === 'number' ? 1 : "'in'"),
  );
}

function rename(draft) {
  const old = draft.field(...SCALARS);
  const renamed = { ...old, name: draft.newName('named') };
  draft.replace(
    `rename ${old.name} as ${renamed.name}`,
    draft.columns.map((each) => (each === old ? renamed : each)),
  );
}

function exclude(draft) {
  const gone = draft.fields(2, ...SCALARS);
  draft.pick(draft.columns.slice(3));
  draft.replace(
    `fields - ${namesOf(gone)}`,
    draft.columns.filter((each) => !gone.includes(each)),
  );
}

function sort(draft) {
  draft.add(
    `sort ${draft
      .fields(2, ...SCALARS)
      .map(({ name }) => draft.maybe('- ') + name)
      .join(', ')}`,
  );
}

function head(draft) {
  draft.order();
  draft.add(draft.pick(['head', 'head 3', 'head 7', 'head 5 from 2', 'reverse']));
}

function dedup(draft) {
  draft.order();
  const option = draft.maybe('keepempty=true', 'keepempty=false', 'consecutive=true', 'consecutive=false');
  draft.add(`dedup ${draft.maybe(2, 3)} ${namesOf(draft.fields(2, ...SCALARS))} ${option}`);
}

function fillnull(draft) {
  const { name, kind } = draft.field('number', 'text');
  const value = kind === 'number' ? 0 : "'none'";
  draft.add(
    `fillnull ${draft.pick([`value=${value} ${name}`, `with ${value} in ${name}`, `using ${name} = ${value}`])}`,
  );
}

function extract(draft) {
  const [subject, part] = [textOf(draft), draft.newName('part').replace('_', 'x')];
  const [stage, kind] = draft.pick([
    [`rex field=${subject} "(?<${part}>[a-z]+)"`, 'text'],
    [`rex field=${subject} "(?<${part}>\\d+)" max_match=2`, 'list'],
    [`parse ${subject} '(?<${part}>\\w+)-\\d+'`, 'text'],
    [`grok ${subject} '%{WORD:${part}}'`, 'text'],
  ]);
  draft.add(stage, column(part, kind, "'van'"));
}

function rewrite(draft) {
  const subject = textOf(draft);
  draft.add(
    draft.pick([
      `rex field=${subject} mode=sed "s/[0-9]+/#/"`,
      `replace '*-*' with '*:*' in ${subject}`,
      `regex ${subject}${draft.pick(['=', '!='])}"^[a-z]+$"`,
    ]),
  );
}

function spath(draft) {
  draft.need('manifest');
  const found = made(draft, 'found', 'text', "'box'");
  if (draft.oneIn(2))
    draft.add(
      `spath input=manifest output=${found.name} path=${draft.pick(['kind', 'goods.code', 'marks{0}'])}`,
      found,
    );
  else draft.add(`spath input=manifest output=${found.name}`, column(`${found.name}.kind`, 'text', "'box'"));
}

function patterns(draft) {
  const shape = made(draft, 'shape', 'text');
  draft.add(`patterns ${draft.need('note').name} ${draft.maybe('method=brain')} new_field='${shape.name}'`, shape);
}

function convert(draft) {
  const number = made(draft, 'converted', 'number', 12);
  draft.add(`convert ${draft.pick(['num', 'auto'])}(${numberOf(draft)}) as ${number.name}`, number);
}

function foreach(draft) {
  const { name } = draft.pick(draft.ofKind('number').filter((each) => /^\w+$/.test(each.name)));
  draft.add(`foreach ${name} [ eval <<FIELD>>_9 = <<FIELD>> + 1 ]`, column(`${name}_9`, 'number', 5));
}

function expand(draft) {
  const parts = made(draft, 'parts', 'text', "'van'");
  draft.add(
    `eval ${parts.name} = ${draft.oneIn(2) ? `split(${textOf(draft)}, '-')` : `array(${textOf(draft)}, ${textOf(draft)})`}`,
  );
  draft.add(`${draft.pick(['expand', 'mvexpand', 'nomv'])} ${parts.name}`, parts);
  draft.unique = undefined;
}

function expandNested(draft) {
  draft.need('stops');
  const members = [column('stops.place', 'text', "'hub'"), column('stops.minutes', 'number', 7, 40)];
  draft.add(
    draft.pick(['mvexpand stops', 'mvexpand stops limit=1', 'expand stops']),
    column('stops', 'object'),
    ...members,
  );
  draft.unique = undefined;
}

function flatten(draft) {
  draft.add(`flatten ${draft.need('origin').name}`, column('town', 'text', "'Porto'"), column('land', 'text', "'PT'"));
}

function mvcombine(draft) {
  draft.order();
  const [combined, key] = [draft.field('text'), draft.field(...SCALARS)];
  draft.pick([key].filter((each) => each !== combined));
  draft.replace(`fields ${namesOf([combined, key])} | mvcombine ${combined.name}`, [
    { ...combined, kind: 'list' },
    key,
  ]);
  draft.unique = undefined;
}

export const shapingSteps = [
  ...[where, where, where, fields, fields, computed, computed, computed, dedup, dedup, extract, extract],
  ...[
    rename,
    exclude,
    sort,
    head,
    fillnull,
    rewrite,
    spath,
    patterns,
    convert,
    foreach,
    expand,
    expandNested,
    flatten,
    mvcombine,
  ],
];
