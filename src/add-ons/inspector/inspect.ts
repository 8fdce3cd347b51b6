import type { Inspect, InspectOptions, Inspector } from '../../core/add-on-types';
import type { Engine } from '../../core/engine';
import { readFlag, readOptions } from '../../core/options/checks';
import { analyse, reportOf } from './advice/analysis';
import { createRequestLog, type RequestLog } from './log/request-log';
import type { Row } from './log/row';
import { createPanel, type Panel } from './panel/panel';
import { createOutage } from './recording/outage';
import { createRecorder } from './recording/recorder';

interface Session {
  panel: Panel;
  end(): void;
}

/** The page's one inspector, and the function that starts it. */
interface Instance {
  inspector: Inspector;
  start(): void;
}

function createInstance(engine: Engine): Instance {
  const outage = createOutage();
  let session: Session | undefined;
  /** Kept after `close()`, so that there is still something to report. */
  let requestLog: RequestLog | undefined;
  const rows = (): Row[] => requestLog?.rows() ?? [];

  function begin(): Session {
    const controller = new AbortController();
    const { signal } = controller;
    const redraw = (): void => session?.panel.redraw();
    requestLog = createRequestLog(signal, redraw);
    const { detailsOf } = createRecorder({ engine, requestLog, outage, signal });
    signal.addEventListener('abort', engine.cache.subscribe(redraw));
    signal.addEventListener('abort', engine.on({ change: redraw, scope: redraw }));
    const source = {
      engine,
      rows,
      detailsOf,
      outage,
      analysis: () => analyse(rows()),
      reset: inspector.reset,
    };
    return { panel: createPanel(source, signal), end: () => controller.abort() };
  }

  const inspector: Inspector = {
    report: () => reportOf(analyse(rows())),
    reset: () => requestLog?.reset(),
    close() {
      session?.end();
      session = undefined;
      engine.trial = false;
      outage.set(false);
    },
  };

  return {
    inspector,
    start() {
      session ??= begin();
      session.panel.redraw();
    },
  };
}

export function createInspect(engine: Engine & { inspector?: Instance }): Inspect {
  return (options) => {
    const { trial }: InspectOptions = readOptions('inspect', options ?? {}, ['trial']);
    if (!('document' in globalThis)) throw new Error('ajaxCache: inspect needs a page');
    // A later call without `trial` leaves the trial as it is.
    if (trial != null) engine.trial = readFlag('trial', trial);
    const { inspector, start } = (engine.inspector ??= createInstance(engine));
    start();
    return inspector;
  };
}
