// Where the versions of jQuery differ. Versions are detected by feature, since pages blank
// `$.fn.jquery`.
import type { JQueryApi, RequestSettings } from './jquery-api';

export function isJquery1({ support }: JQueryApi): boolean {
  return 'ownFirst' in support;
}

export function isBeforeJquery3(jq: JQueryApi): boolean {
  return !('escapeSelector' in jq);
}

function isJquery4({ ajaxSettings }: JQueryApi): boolean {
  return !('script' in (ajaxSettings.contents ?? {}));
}

/** Whether jQuery alone would load a script or JSONP request by a script tag. */
export function usesScriptTag(jq: JQueryApi, settings: RequestSettings): boolean {
  const { scriptAttrs, crossDomain, headers, dataTypes } = settings;
  if (!isJquery4(jq)) return crossDomain || (!!scriptAttrs && !isBeforeJquery3(jq));
  return (
    !!scriptAttrs || (!headers && (crossDomain || (settings.async && !dataTypes.includes('json'))))
  );
}
