// The cache groups of RFC 9875.
import { headerOf, type ResponseHead } from './message';

/**
 * A member of a structured-field list (RFC 9651) that is a string, with its parameters and comma.
 */
const MEMBER =
  /"((?:[ !#-[\]-~]|\\["\\])*)"(?:; *[a-z*][a-z\d_.*-]*(?:=(?:%?"(?:[ !#-[\]-~]|\\["\\])*"|[!#-'*+./\d:=?-Z^-z|~-]+))?)*[ \t]*(?:,[ \t]*(?!$)|$)/gy;

/** Returns an empty array unless the whole text is a list of strings. */
export function parseStringList(text: string): string[] {
  const members = [...text.matchAll(MEMBER)];
  const isWhole = members.map(([member]) => member).join('') === text;
  return isWhole ? members.map(([, quoted = '']) => quoted.replace(/\\(.)/g, '$1')) : [];
}

/** Returns the cache groups that a response header lists. */
export function groupsOf(head: ResponseHead, header = 'cache-groups'): string[] {
  return parseStringList(headerOf(head, header));
}
