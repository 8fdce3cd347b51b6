import type { Inspect, InspectOptions, Inspector } from '../../adapters/add-on-types';
import type { Host } from '../../core/host';
import { AbortController, createError, hasDocument } from '../../platform';
import { pageStateOf } from '../page-state';
import { analyse, reportOf, type Analysis } from './advice/analysis';
import { createRequestLog, type RequestLog } from './log/request-log';
import { createPanel, type Panel } from './panel/panel';
import { createOutage } from './recording/outage';
import { createRecorder, type Recorder } from './recording/recorder';

interface Session {
  panel: Panel;
  end(): void;
}

/** The page's one inspector, and the function that starts it. */
interface Instance {
  inspector: Inspector;
  start(): void;
}

function createInstance(host: Host): Instance {
  const outage = createOutage();
  let session: Session | undefined;
  /** Kept after `close()`, so that there is still something to report. */
  let requestLog: RequestLog | undefined;
  let recorder: Recorder | undefined;
  const analysis = (): Analysis =>
    analyse(requestLog?.rows() ?? [], (digest) => recorder?.valueFor(digest));

  function begin(): Session {
    const controller = new AbortController();
    const { signal } = controller;
    const redraw = (): void => session?.panel.redraw();
    requestLog = createRequestLog(host, signal, redraw);
    recorder = createRecorder({ host, requestLog, outage, signal });
    signal.addEventListener('abort', host.cache.subscribe(redraw));
    signal.addEventListener('abort', host.on({ change: redraw, scope: redraw }));
    const source = {
      host,
      rows: () => requestLog?.rows().filter(({ unsent }) => !unsent) ?? [],
      detailsOf: recorder.detailsOf,
      outage,
      analysis,
      reset: inspector.reset,
    };
    return { panel: createPanel(source, signal), end: () => controller.abort() };
  }

  const inspector: Inspector = {
    report: () => reportOf(analysis()),
    reset: () => requestLog?.reset(),
    close() {
      session?.end();
      session = undefined;
      pageStateOf(host).trial = false;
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

export function createInspect(host: Host): Inspect {
  return (options) => {
    const { trial }: InspectOptions = host.readers.options('inspect', options ?? {}, ['trial']);
    if (!hasDocument) throw createError('ajaxCache: inspect needs a page');
    // A later call without `trial` leaves the trial as it is.
    if (trial != null) pageStateOf(host).trial = host.readers.flag('trial', trial);
    const { inspector, start } = (pageStateOf<{ inspector: Instance }>(host).inspector ??=
      createInstance(host));
    host.faults.attempt(start);
    return inspector;
  };
}
