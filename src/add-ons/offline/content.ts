// A copy's content: the reply as it is, or as a codec has encoded it.
import type { Reply } from '../../core/http/message';
import { globalObject } from '../../platform';
import type { Body, BodyKind } from '../../storage/content';
import { contentTypeOf } from './matching';
import { saveCopies, type Arrival, type Copy, type Owner, type Run } from './packs';

/** A copy before its content is encoded. */
export type NewCopy = Copy & { content: Reply };

export function sizeOf(body: Body): number {
  return typeof body === 'string' ? body.length : 'size' in body ? body.size : body.byteLength;
}

/** The encoded bytes name their copy, so that they answer no other user and no other request. */
function labelOf({ user }: Owner, id: string): { id: string; key: string } {
  return { id: `${user} ${id}`, key: id };
}

/** Returns the reply with bytes in place of a Blob. */
async function withBytes(reply: Reply): Promise<Reply> {
  return { ...reply, body: (await (reply.body as Partial<Blob>).arrayBuffer?.()) ?? reply.body };
}

/** Encodes and saves copies, as `saveCopies` does. */
export function save(owner: Owner, arrivals: Arrival<NewCopy>[], run?: Run): Promise<unknown> {
  const { codec } = owner.host.settings;

  async function saveAs(convert: (reply: Reply) => Reply | Promise<Reply>): Promise<unknown> {
    const converted: Arrival[] = [];
    for (const [id, copy] of arrivals) {
      const content =
        copy &&
        (await (codec
          ? owner.host.storage.encodeContent(labelOf(owner, id), copy.content, codec)
          : convert(copy.content)));
      converted.push([id, content && { ...copy, content }]);
    }
    return saveCopies(owner, converted, run);
  }

  // Support: Safari, which can refuse a Blob where it takes the same bytes.
  return saveAs((reply) => reply).catch(() => saveAs(withBytes));
}

/**
 * Returns a copy's reply, with the kind of binary body that is needed. As with an entry, a page with
 * a codec reads only what is encoded, and any other page only what is not.
 */
export async function replyOf(
  owner: Owner,
  id: string,
  { content }: Copy,
  kind: BodyKind | undefined,
): Promise<Reply | undefined> {
  const { codec } = owner.host.settings;
  if (!codec !== 'body' in content) return undefined;
  const reply = (
    codec
      ? await owner.host.storage.decodeContent(labelOf(owner, id), content as ArrayBuffer, codec)
      : content
  ) as Reply;
  if (reply.source) return reply;
  if (kind !== 'blob') return withBytes(reply);
  if ('size' in (reply.body as Blob | ArrayBuffer)) return reply;
  return { ...reply, body: new globalObject.Blob([reply.body], { type: contentTypeOf(reply) }) };
}
