import type { InspectorReport } from '../../../adapters/add-on-types';
import { toPublic, type Row } from '../log/row';
import { between } from './changed-answers';
import { codeFor } from './code';
import { findEndpoints, type Endpoint } from './endpoints';
import { looksLikeWrite } from './heuristics';
import { findLinkGroups, type LinkGroup } from './links';
import { unusedRequestsIn, warningsFor } from './warnings';

/** A hit that a trial found to be wrong, with the writes that may have caused that. */
export interface WrongHit {
  row: Row;
  writes: Row[];
}

/** Everything that the inspector works out from the logged requests. */
export interface Analysis extends Pick<InspectorReport, 'warnings' | 'code'> {
  rows: Row[];
  endpoints: Endpoint[];
  links: LinkGroup[];
  wrong: WrongHit[];
}

/** Works out the endpoints, the warnings and the set-up from the logged requests. */
export function analyse(all: Row[], valueFor: (digest: string) => string | undefined): Analysis {
  const rows = all.filter(({ unsent }) => !unsent);
  const links = findLinkGroups(all, valueFor);
  const findings = findEndpoints(rows, all);
  const writes = rows.filter(
    (row) => row.isWrite || looksLikeWrite(row) || findings.writingGets.includes(row),
  );
  const wrong = rows.flatMap((row) =>
    row.wrongSince === undefined
      ? []
      : { row, writes: between(writes, row.wrongSince, row.at).filter((write) => write !== row) },
  );
  return {
    rows,
    wrong,
    endpoints: findings.endpoints,
    links,
    warnings: [...warningsFor(rows, findings), ...unusedRequestsIn(all)],
    code: codeFor(findings, links, rows),
  };
}

/** Returns the public part of an analysis. */
export function reportOf({ rows, warnings, wrong, code }: Analysis): InspectorReport {
  return {
    requests: rows.map(toPublic),
    warnings,
    wrong: wrong.map(({ row, writes }) => ({ url: row.url, writes: writes.map(toPublic) })),
    code,
  };
}
