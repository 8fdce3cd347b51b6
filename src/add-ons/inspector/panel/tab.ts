import type { Host } from '../../../core/host';
import type { Analysis } from '../advice/analysis';
import type { Row } from '../log/row';
import type { Details } from '../recording/details';
import type { Outage } from '../recording/outage';

/** The data that the panel shows, and the actions that it offers. */
export interface Source {
  host: Host;
  analysis(): Analysis;
  rows(): Row[];
  detailsOf(row: Row): Details | undefined;
  outage: Outage;
  reset(): void;
}

export interface Tab {
  title: string;
  element: HTMLElement;
  /** Called while the tab is on screen, whenever its data may have changed. */
  update(): void;
}
