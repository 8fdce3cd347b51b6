import type { InspectorReport } from '../../../core/add-on-types';
import { toPublic, type Row } from '../seen/row';
import { codeFor } from './code';
import { between, findEndpoints, type Endpoint } from './endpoints';
import { looksLikeWrite } from './signs';
import { warningsFor } from './warnings';

/** A hit of a trial that would have been wrong, with what may have made it so. */
export interface WrongHit {
  row: Row;
  writes: Row[];
}

/** All that follows from the rows. */
export interface Analysis extends Pick<InspectorReport, 'warnings' | 'code'> {
  rows: Row[];
  endpoints: Endpoint[];
  wrong: WrongHit[];
}

export function analyse(rows: Row[]): Analysis {
  const findings = findEndpoints(rows);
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
    warnings: warningsFor(rows, findings),
    code: codeFor(findings, rows),
  };
}

export function reportOf({ rows, warnings, wrong, code }: Analysis): InspectorReport {
  return {
    requests: rows.map(toPublic),
    warnings,
    wrong: wrong.map(({ row, writes }) => ({ url: row.url, writes: writes.map(toPublic) })),
    code,
  };
}
