// Groups the clicks into kinds of link, and judges which of those a press may send early. A press is
// not yet a click, so one doubt about a shape of URL outweighs any number of good reads.
import { findIn, Math, Set } from '../../../platform';
import { toJson } from '../../../storage/json';
import { hasWord } from '../../observers/request-names';
import type { AddedValue, CallSettings, Click, Doubt } from '../log/click';
import { overlap } from '../log/link-shape';
import { groupBy, isAnswered, timeWaitedFor, type Row } from '../log/row';
import { RISKY_WORD } from '../log/vocabulary';
import { fetchesToken, looksLikeWrite, nameOf } from './heuristics';
import { selectorFor } from './selector';

export type ClickRow = Row & { click: Click };

/** Why a group of links gets no advice. reasons.ts has each in words. */
export interface Obstacle {
  cause:
    | NonNullable<Click['obstacle']>['cause']
    | 'token'
    | 'unknown value'
    | 'differs'
    | 'one link'
    | 'no reads';
  /** The parameter, the header or the setting. */
  name?: string;
}

/** Links whose clicks all make the same call, apart from its URL. */
export interface LinkGroup {
  selector: string;
  /** The clicks that have begun a call. */
  rows: ClickRow[];
  /** Those of them that a press may begin. */
  reads: ClickRow[];
  /** Why the others are left out. */
  doubts: Doubt[];
  /** In milliseconds. Only `reads` count for the savings. */
  wait: number;
  saved: Click['lead'];
  /** The call that `prefetchOn` is to repeat, with the text of each value. */
  call?: CallSettings;
  obstacle?: Obstacle;
}

/** The advice names at most this many shapes for one group, so that it can still be checked. */
const MAX_SHAPES = 20;

function doubtAbout(row: ClickRow): Doubt | undefined {
  const { click, status, answerKind } = row;
  if (click.doubt) return click.doubt;
  if (row.redirected) return 'redirects';
  if (fetchesToken(row)) return 'token';
  const isNamedSo =
    row.verb ??
    nameOf(row)
      .split(' ')
      .some((name) => hasWord(name, RISKY_WORD));
  const isAnsweredSo = status === 201 || status === 204 || answerKind === 'receipt';
  if (row.isWrite || looksLikeWrite(row) || isNamedSo || isAnsweredSo) return 'writes';
  // A request that was aborted says nothing.
  return status && !isAnswered(row) ? 'fails' : undefined;
}

function valuesOf(settings: CallSettings | undefined): [kind: string, AddedValue][] {
  const { data = [], headers = [] } = settings ?? {};
  return [
    ...data.map((value): [string, AddedValue] => ['parameter', value]),
    ...headers.map((value): [string, AddedValue] => ['header', value]),
  ];
}

/** Returns what two clicks share if one handler has made both calls. */
function kindOfClick({ click: { attribute, obstacle, settings } }: ClickRow): string {
  const names = valuesOf(settings).map(([, { name }]) => name);
  return toJson([attribute, obstacle, settings?.plain, settings?.added, names]);
}

function digestsOfClick({ click }: ClickRow): string[] {
  return valuesOf(click.settings).map(([, { digest }]) => digest);
}

function countLinks(rows: Row[]): number {
  return new Set(rows.map(({ digest }) => digest)).size;
}

/** Splits the clicks of one kind by their values, as of two containers, if each part has several links. */
function splitByValues(rows: ClickRow[]): ClickRow[][] {
  const parts = groupBy(rows, (row) => digestsOfClick(row).join());
  return parts.some((part) => countLinks(part) > 1) ? parts : [rows];
}

/** Returns a parameter that a prefilter adds with a new value each time. No early request would match. */
function changingParameterIn(
  rows: ClickRow[],
  { added, busters }: CallSettings,
): string | undefined {
  const pages = groupBy(rows, ({ page }) => page).filter(({ length }) => length > 1);
  const changes = (name: string, calls: Row[]): boolean =>
    new Set(calls.map(({ parameters }) => parameters[name])).size === calls.length;
  return findIn(
    added,
    (name) =>
      !busters.includes(name) && pages.length && pages.every((calls) => changes(name, calls)),
  );
}

function findObstacle(
  rows: ClickRow[],
  reads: ClickRow[],
  call: CallSettings,
): Obstacle | undefined {
  for (const [index, [kind, value]] of valuesOf(call).entries()) {
    const name = `${kind} ${value.name}`;
    if (value.isPrivate) return { cause: 'token', name };
    if (rows.some((row) => digestsOfClick(row)[index] !== value.digest)) {
      return { cause: 'differs', name };
    }
    if (value.text === undefined && !value.isBuster) return { cause: 'unknown value', name };
  }
  const changing = changingParameterIn(rows, call);
  if (changing) return { cause: 'differs', name: `parameter ${changing}` };
  if (rows.some(({ isScript }) => isScript)) return { cause: 'setting', name: 'dataType' };
  if (!reads.length) return { cause: 'no reads' };
  return countLinks(reads) > 1 ? undefined : { cause: 'one link' };
}

export function sum(numbers: number[]): number {
  let total = 0;
  for (const number of numbers) total += number;
  return total;
}

/** `valueFor` gives a value that is not stored, if this page has seen it. */
export function findLinkGroups(
  all: Row[],
  valueFor: (digest: string) => string | undefined,
): LinkGroup[] {
  const clicks = all.filter((row): row is ClickRow => !!row.click);
  const doubted = clicks.flatMap((row) => {
    const [doubt, { shape }] = [doubtAbout(row), row.click];
    return doubt && shape ? { doubt, shape } : [];
  });
  const doubtOf = (row: ClickRow): Doubt | undefined =>
    doubtAbout(row) ?? findIn(doubted, ({ shape }) => overlap(shape, row.click.shape))?.doubt;
  const withText = (value: AddedValue): AddedValue => ({
    ...value,
    text: value.text ?? valueFor(value.digest),
  });

  function toGroup(rows: ClickRow[]): LinkGroup {
    const { settings, obstacle: known } = rows[0]?.click ?? {};
    const shapes = groupBy(
      rows.filter((row) => isAnswered(row) && !doubtOf(row)),
      ({ click }) => click.shape ?? '',
    );
    const safe = shapes
      .sort((a, b) => b.length - a.length)
      .slice(0, MAX_SHAPES)
      .flat();
    const call = settings && {
      ...settings,
      data: settings.data.map(withText),
      headers: settings.headers.map(withText),
    };
    const obstacle = known ?? (call && findObstacle(rows, safe, call));
    const reads = obstacle ? [] : safe;
    const savedBy = (intent: keyof Click['lead']): number =>
      sum(reads.map(({ time, click }) => Math.min(time, click.lead[intent])));
    return {
      selector: selectorFor((obstacle ? rows : reads).map(({ click }) => click)),
      rows,
      reads,
      doubts: [...new Set(rows.flatMap((row) => (known ? [] : (doubtOf(row) ?? []))))],
      wait: timeWaitedFor(rows),
      saved: { press: savedBy('press'), hover: savedBy('hover') },
      call: obstacle ? undefined : call,
      obstacle,
    };
  }

  return groupBy(
    clicks.filter(({ unsent }) => !unsent),
    kindOfClick,
  )
    .flatMap(splitByValues)
    .map(toGroup)
    .sort((a, b) => b.saved.press - a.saved.press || b.wait - a.wait);
}
