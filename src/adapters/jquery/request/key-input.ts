import type { KeyInput } from '../../../core/keys/key';
import type { RequestHeaders } from '../jquery-api';
import type { Plan } from '../plan';
import { replaceCallbackName } from '../scripts/callback-name';

/** Returns the parts of a request that make its key. Call it only when the settings are final. */
export function keyInputOf(
  { settings, jsonp, byScriptTag, type }: Plan,
  headers: RequestHeaders,
): KeyInput {
  const { url, hasContent, xhrFields } = settings;
  const body = (hasContent && settings.data) || undefined;
  return {
    method: settings.type,
    url: jsonp ? replaceCallbackName(settings, url, '?') : url,
    type: jsonp ? 'jsonp' : type,
    // A script tag sends no headers, and jQuery versions differ in the Accept that they would send.
    headers: jsonp && byScriptTag && settings.crossDomain ? {} : headers,
    body: jsonp && typeof body === 'string' ? replaceCallbackName(settings, body, '?') : body,
    extras: [
      settings.mimeType,
      settings.username,
      settings.password,
      !!xhrFields?.withCredentials,
      jsonp && settings.scriptCharset,
    ],
    ignoreParam: settings.cache === false && !hasContent ? '_' : undefined,
  };
}
