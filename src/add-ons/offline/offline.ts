// The add-on's public functions, and the hooks through which cached calls meet their copies.
import type { JQueryApi, Offline, WithPlugin } from '../../adapters/jquery/plugin';
import type { Host } from '../../core/host';
import { isSuccess } from '../../core/http/message';
import { pageStateOf } from '../page-state';
import { readName, readUser } from './arguments';
import { connect, type Transact } from './database';
import { download } from './download';
import type { DownloadSettings } from './fetch-copy';
import { copyIdOf } from './matching';
import { listPacks, readCopy, removeCopies, removePack, type Owner } from './packs';
import { standIn, track } from './stand-in';

/** Without `jq`, downloads go through the first copy of jQuery, once there is one. */
export function createOffline(host: Host & WithPlugin, jq?: JQueryApi): Offline {
  return (options) => {
    const currentUser = readUser(host, options);
    const running = new host.builtIns.Set<() => void>();
    let current: Transact;

    /** What was begun before the packs were cleared must end, and what comes later gets a new connection. */
    function reconnect(): void {
      const transact = connect(() => current === transact && reconnect());
      current = transact;
      for (const abort of running) abort();
    }

    function findOwner(): Owner | undefined {
      const transact = current;
      const user = currentUser();
      // Before a user's consent, no database is opened.
      if (user === undefined || !host.stores.mayWrite()) return undefined;
      return {
        host,
        user,
        transact,
        isPresent: () => transact === current && user === currentUser(),
      };
    }

    const state = pageStateOf(host);
    state.stopOffline?.();
    host.faults.attempt(() => {
      reconnect();
      state.stopOffline = host.on({
        *prepare(request) {
          const { client, input } = request;
          if (!client.settings || client.sync) return;
          const { cacheDownload } = client.settings as DownloadSettings;
          if (cacheDownload) return yield* cacheDownload(request);
          const asMade = input?.asMade;
          const owner =
            asMade && (asMade.asksForCache || host.routes.routeFor(asMade)) && findOwner();
          if (owner) yield* standIn(owner, request, copyIdOf(host, request));
        },
        end({ request, outcome }) {
          const owner =
            outcome &&
            isSuccess(outcome) &&
            host.http.realMethodOf(request) === 'DELETE' &&
            findOwner();
          if (!owner) return;
          const address = host.http.normalUrl(request.url, ['_method']);
          track(
            owner,
            removeCopies(owner, ({ url }) => url === address),
          );
        },
        change: ({ type }) => type === 'clear' && reconnect(),
      });
      // Opening the database takes several milliseconds, which the first call would else wait for.
      const first = findOwner();
      if (first) readCopy(first, '').catch(host.events.fault);
    });

    return {
      download: (...parameters) =>
        download(host, jq ?? host.plugin?.copies[0]?.[0], findOwner(), running, parameters),
      async list() {
        const owner = findOwner();
        return owner ? listPacks(owner) : [];
      },
      async remove(name) {
        readName(name);
        const owner = findOwner();
        if (owner) await removePack(owner, name);
      },
    };
  };
}
