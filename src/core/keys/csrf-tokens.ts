// Some servers send a CSRF token in a header of every response, and the page keeps the last one that
// it has seen. A stored response has an old token, which must not reach the page.
import { currentTime, Object } from '../../platform';
import type { Reply, ResponseHead } from '../http/message';
import { absoluteUrl, originOf } from './url';

/**
 * The line of a header that carries a token, with its name and colon as a group. `Fetch` asks for a
 * token, and `Required` says that one was missing.
 */
const TOKEN_LINE =
  /^([\w-]*(?:[cx]srf|verification-?token|anti-?forgery)[\w-]*:)(?!\s*(?:fetch|required)$).*\r?\n?/gim;
/** Text without one of these has no such line. An ordinary hit needs only this quicker search. */
const TOKEN_WORD = /srf|verification|forgery/i;

/** Whether a request header asks the server for a token. */
export function asksForToken(name: string, value: string): boolean {
  return TOKEN_WORD.test(name) && /^fetch$/i.test(value);
}

/** The tokens that this page has had from the network. */
export interface Tokens {
  /** Remembers the tokens in a response from the network. `url` is that of the request. */
  note(url: string, head: ResponseHead, isRead: boolean): void;
  /**
   * Whether a token has changed between two reads. A request that the page does not see would then
   * use up the page's token.
   */
  areUsedUp(url: string): boolean;
  /**
   * Returns an earlier reply with the newest tokens in place of its own. The reply is in doubt if
   * this page has yet to get one of them, if tokens are used up, or if the reply was `storedAt` a
   * later time with another token. The result is then undefined, or with `takesDoubt` a reply
   * without the unknown tokens.
   */
  renew(url: string, reply: Reply, takesDoubt?: boolean, storedAt?: number): Reply | undefined;
  /** A token belongs to one user's session. */
  forget: () => void;
}

/** What one origin has sent. The lines are kept by the header's name. */
interface Issuer {
  newest: Record<string, string>;
  lastRead: Record<string, string>;
  /** When the last token came. */
  at: number;
  usesUp?: boolean;
}

export function createTokens(): Tokens {
  let issuers: Record<string, Issuer | undefined> = {};

  return {
    note(url, { headers }, isRead) {
      for (const [found, given = ''] of headers.matchAll(TOKEN_LINE)) {
        const issuer = (issuers[originOf(absoluteUrl(url))] ??= {
          newest: {},
          lastRead: {},
          at: 0,
        });
        const { newest, lastRead } = issuer;
        const name = given.toLowerCase();
        const line = `${found.trim()}\r\n`;
        if (isRead) {
          // A token that a write has brought meanwhile is no change by a read.
          issuer.usesUp ||= line !== (lastRead[name] ?? line) && line !== newest[name];
          lastRead[name] = line;
        }
        newest[name] = line;
        issuer.at = currentTime();
      }
    },
    areUsedUp: (url) => !!issuers[originOf(url)]?.usesUp,
    renew(url, reply, takesDoubt, storedAt = 0) {
      const issuer = issuers[originOf(url)];
      let { headers } = reply;
      // A seeded reply has no tokens, and the page would take that for their end.
      if (issuer && reply.source === 'value') headers += Object.values(issuer.newest).join('');
      if (!TOKEN_WORD.test(headers)) return reply;
      let isInDoubt = false;
      headers = headers.replace(TOKEN_LINE, (own, name: string) => {
        const line = issuer?.newest[name.toLowerCase()];
        isInDoubt ||= !line || !!issuer.usesUp || (storedAt > issuer.at && own !== line);
        return line ?? '';
      });
      if (isInDoubt && !takesDoubt) return undefined;
      // The same object, since parsed data is kept by reply.
      return headers === reply.headers ? reply : { ...reply, headers };
    },
    forget: () => void (issuers = {}),
  };
}
