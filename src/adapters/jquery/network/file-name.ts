// The name under which a browser would save a response, by RFC 6266, RFC 8187 and RFC 2047.
import { atob, findIn, TextDecoder } from '../../../platform';
import { decodeText, percentDecode } from '../../../storage/encoding';

/** A value ends at a semicolon that is not between quotes. The last quote may be missing. */
const PARAMETER = /;\s*([^\s;=]+)\s*=((?:"(?:\\.|[^"\\])*"?|[^";]+)*)/g;

/** A word as in a mail's header, with the space that only parts it from the next such word. */
const ENCODED_WORD = /=\?([\w-]+)\?([bq])\?([^?]*)\?=(?:\s+(?==\?))?/gi;

/** Decodes escapes and raw bytes, which a header shows as one character for each byte. */
function decode(text: string, charset = 'utf-8'): string | undefined {
  return /[^ -$&-~]/.test(text) ? decodeText(percentDecode(text), charset) : text;
}

function decodeWord(_: string, charset: string, encoding: string, text: string): string {
  const escaped = /b/i.test(encoding)
    ? atob(text).replace(/%/g, '%25')
    : text.replace(/%/g, '%25').replace(/=/g, '%').replace(/_/g, ' ');
  return new TextDecoder(charset, { fatal: true }).decode(percentDecode(escaped));
}

function decodePlainName(name: string): string | undefined {
  // Raw bytes that are not UTF-8 are in the page's encoding, or on a UTF-8 page in Latin-1.
  if (/[^\0-~]/.test(name)) return decode(name) ?? decode(name, document.characterSet) ?? name;
  try {
    const words = name.replace(ENCODED_WORD, decodeWord);
    return words === name ? decode(name) : words;
  } catch {
    return undefined;
  }
}

function nameInHeader(header: string): string | undefined {
  const parameters = [...`;${header}`.matchAll(PARAMETER)];
  function valueOf(wanted: string): string {
    const [, , given = ''] =
      findIn(parameters, ([, name = '']) => name.toLowerCase() === wanted) ?? [];
    const value = given.trim();
    // Servers leave quotes inside a value unescaped, so only the outermost two count.
    return /^"(.*)"$/.exec(value)?.[1]?.replace(/\\(.)/g, '$1') ?? value.replace(/^"/, '');
  }
  const [, charset, extended = ''] = /^([^']+)'[^']*'(.*)/.exec(valueOf('filename*')) ?? [];
  return decode(extended, charset) || decodePlainName(valueOf('filename'));
}

/** `headers` are the response's, and `url` is the address that answered. */
export function fileNameOf(headers: string, url: string): string {
  const [, header = ''] = /^content-disposition:(.*)/im.exec(headers) ?? [];
  // What follows a semicolon is a parameter of the path, such as a session id.
  const lastSegment =
    url
      .replace(/[?#].*/, '')
      .split('/')
      .pop()
      ?.replace(/;.*/, '') ?? '';
  const name = nameInHeader(header) || (decode(lastSegment) ?? lastSegment);
  // As browsers do, drop dots and spaces at both ends, and replace what could form a path or
  // disguise an extension.
  const [trimmed = 'download'] = /[^\s.](?:[^]*[^\s.])?/.exec(name) ?? [];
  return trimmed.replace(/[/\\:*?"<>|\p{Cc}\p{Cf}]/gu, '_');
}
