// The name under which a browser would save a response, by RFC 6266 and RFC 8187.

/** A quoted value may lack its closing quote. */
const PARAMETER = /;\s*([^\s;=]+)\s*=\s*(?:"((?:\\.|[^"\\])*)|([^;]*))/g;

/** Decodes percent-encoded UTF-8, and raw UTF-8, which a header shows as one character per byte. */
function decodeUtf8(text: string): string | undefined {
  try {
    return decodeURIComponent(text.replace(/[\x80-\xff]|%(?![\da-f]{2})/gi, escape));
  } catch {
    return undefined;
  }
}

function nameInHeader(header: string): string | undefined {
  const parameters = new Map<string, string>();
  // In reverse, so that the first of two parameters with one name counts.
  for (const [, name = '', quoted, bare = ''] of [...`;${header}`.matchAll(PARAMETER)].reverse()) {
    parameters.set(name.toLowerCase(), quoted?.replace(/\\(.)/g, '$1') ?? bare.trim());
  }
  const [, utf8, extended = ''] =
    /^(?:(utf-8)|iso-8859-1)'.*?'(.*)/i.exec(parameters.get('filename*') ?? '') ?? [];
  return (
    (utf8 ? decodeUtf8(extended) : unescape(extended)) ||
    decodeUtf8(parameters.get('filename') ?? '')
  );
}

/** `headers` are the response's, and `url` is the address that answered. */
export function fileNameOf(headers: string, url: string): string {
  const [, header = ''] = /^content-disposition:(.*)/im.exec(headers) ?? [];
  const lastSegment =
    url
      .replace(/[?#].*/, '')
      .split('/')
      .pop() ?? '';
  const name = nameInHeader(header) || (decodeUtf8(lastSegment) ?? lastSegment);
  // As browsers do, replace what could form a path or disguise an extension.
  return (
    name.replace(/^[\s.]+|[\s.]+$/g, '').replace(/[/\\:*?"<>|\p{Cc}\p{Cf}]/gu, '_') || 'download'
  );
}
