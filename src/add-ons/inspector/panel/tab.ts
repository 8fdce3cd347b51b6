import type { Engine } from '../../../core/engine';
import type { Analysis } from '../advice/analysis';
import type { Outage } from '../probes/outage';
import type { Details } from '../probes/recorder';
import type { Row } from '../seen/row';

/** What the panel shows, and can do. */
export interface Source {
  engine: Engine;
  analysis(): Analysis;
  rows(): Row[];
  detailsOf(row: Row): Details | undefined;
  outage: Outage;
  reset(): void;
}

export interface Tab {
  title: string;
  element: HTMLElement;
  /** Called while it is on screen, whenever something may have changed. */
  update(): void;
}
