// The requests that are open.
import { Map, Set } from '../../platform';
import type { OpenRequests } from '../invalidation/change-description';
import type { QueuedRequest } from './network-request';

export interface Queue extends OpenRequests {
  enter(request: QueuedRequest): void;
  leave(request: QueuedRequest, timedOut?: boolean): void;
  open(id?: string): QueuedRequest[];
}

export function createQueue(): Queue {
  const byId = new Map<string, Set<QueuedRequest>>();

  function open(id?: string): QueuedRequest[] {
    return (id ? [byId.get(id) ?? []] : [...byId.values()]).flatMap((set) => [...set]);
  }

  return {
    open,
    enter(request) {
      byId.set(request.id, (byId.get(request.id) ?? new Set<QueuedRequest>()).add(request));
    },
    leave(request, timedOut) {
      const others = byId.get(request.id);
      if (others?.delete(request) && !others.size) byId.delete(request.id);
      request.network?.remove(request, timedOut);
    },
    demote(standing, entries = open(), isRemote) {
      for (const id of new Set(entries.map(({ id }) => id))) {
        // After another page's change, a request that has not been sent yet is still fine.
        for (const request of open(id)) if (!isRemote || request.network) request.demote(standing);
      }
    },
    noteChange(change) {
      // Once for each network request, however many calls share it.
      for (const network of new Set(open().map((request) => request.network))) {
        if (!network) continue;
        network.changes.push(change);
        if (change.terms?.groups) network.isSuspect = true;
      }
    },
  };
}
