// Generates the `prefetchOn` for a group of links, with the route that its calls need.
import { Object, Set, String } from '../../../platform';
import type { AddedValue, CallSettings } from '../log/click';
import { OWN_HANDLING } from '../log/describe-link';
import { ANY_WORD, escapeForRegExp } from '../log/link-shape';
import { groupBy, type Row } from '../log/row';
import type { ClickRow, LinkGroup } from './links';
import { describeGroup, describeHover } from './reasons';
import { selectorFor } from './selector';
import { CACHE, comment, quote, toSource } from './source';

/**
 * A link that the inspector has not seen may have a command where the others have a record's name. A
 * short verb counts only at the start of a word.
 */
const COMMAND =
  /=[^&]*(create|save|update|toggle|cancel|approve|delete|remove|destroy|trash|purge|(log|sign).?o(ut|ff))|=([^&]*[_.-])?(add(?!ress)|set(?!ting)|del(?!iver)|move|clear|reset|drop)/i;

/** Returns the expression for the parameters that the click's handler adds. */
function dataFor(data: AddedValue[]): string {
  const pairs = data
    .filter(({ isBuster }) => !isBuster)
    .map(({ name, text = '' }) => `${name}=${text}`);
  const busters = data.filter(({ isBuster }) => isBuster);
  if (!busters.length) return quote(pairs.join('&'));
  return busters
    .map(({ name }, i) => `${quote([...(i ? [''] : pairs), `${name}=`].join('&'))} + Date.now()`)
    .join(' + ');
}

/** Returns the lines of the statement that returns the call's settings. */
function settingsFor({ plain, data, headers }: CallSettings): string[] {
  const sent = Object.fromEntries(headers.map(({ name, text }) => [name, text]));
  const fields = [
    'url',
    ...(data.length ? [`data: ${dataFor(data)}`] : []),
    ...Object.entries(plain).map(([name, value]) => `${name}: ${toSource(value)}`),
    ...(headers.length ? [`headers: ${toSource(sent)}`] : []),
  ];
  if (fields.length < 3) return [`return { ${fields.join(', ')} };`];
  return ['return {', ...fields.map((field) => `  ${field},`), '};'];
}

function routeFor({ added, busters }: CallSettings): string {
  // What the page adds to the link's URL is cut off again.
  const url = added.length
    ? `url.replace(/[?&](${added.map(escapeForRegExp).join('|')})=.*/, '')`
    : 'url';
  const options = [
    'cacheTTL: 0',
    ...(busters.length ? [`cacheIgnoreParams: ${toSource(busters)}`] : []),
  ];
  return `${CACHE}.route(({ url }) => isRead(${url}), { ${options.join(', ')} });`;
}

function blockFor(call: CallSettings, reads: ClickRow[], needsRoute: boolean): string[] {
  const clicks = reads.map(({ click }) => click);
  const shapes = [...new Set(clicks.map(({ shape = '' }) => shape))].sort();
  const hasWords = shapes.some((shape) => shape.includes(ANY_WORD));
  const attribute = quote(clicks[0]?.attribute ?? '');
  const body = [
    '// Only the shapes of link that were seen to read.',
    'const reads = [',
    ...shapes.map((shape) => `  /${shape}/,`),
    '];',
    ...(hasWords ? [`const command = ${String(COMMAND)};`] : []),
    `const isRead = (url) => reads.some((read) => read.test(url.replace(location.origin, '')))${hasWords ? " && !command.test(url.split('?')[1] ?? '')" : ''};`,
    ...(needsRoute ? [routeFor(call)] : []),
    `${CACHE}.prefetchOn(${quote(selectorFor(clicks))}, (link) => {`,
    // Not `link.href`, which is no text for a link in an SVG.
    `  const url = Object.assign(document.createElement('a'), { href: link.getAttribute(${attribute}) }).href;`,
    `  if (!isRead(url) || link.onclick || link.matches(${quote(OWN_HANDLING.join(', '))})) return;`,
    ...settingsFor(call).map((line) => `  ${line}`),
    "}, { on: 'press' });",
  ];
  return [`if (${CACHE}.prefetchOn) {`, ...body.map((line) => `  ${line}`), '}'];
}

/**
 * Returns the code for a group, or a comment that says why it gets none. `withLifetime` are the
 * requests that another route of the advice caches.
 */
export function codeForLinks(group: LinkGroup, withLifetime: Set<Row>): string[] {
  const { selector, rows, reads, call, obstacle } = group;
  const heading = `Links ${quote(selector)}: ${describeGroup(group)}`;
  // A single click is no pattern, so it is not worth a line.
  if (!call) return rows.length > 1 && obstacle ? [comment(heading).join('\n')] : [];
  const needsRoute = (row: ClickRow): boolean =>
    reads.some((each) => each.click.shape === row.click.shape && !withLifetime.has(each));
  const blocks = groupBy(reads, (row) => String(needsRoute(row))).map((part) =>
    blockFor(call, part, part.some(needsRoute)),
  );
  return [[...comment(heading), ...comment(describeHover(group)), ...blocks.flat()].join('\n')];
}
