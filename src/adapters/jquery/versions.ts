// Where the versions of jQuery differ. Told by their features, since pages blank `$.fn.jquery`.
import type { Host, RequestSettings } from './host';

export function isJquery1({ support }: Host): boolean {
  return 'ownFirst' in support;
}

export function isBeforeJquery3(jq: Host): boolean {
  return !('escapeSelector' in jq);
}

function isJquery4({ ajaxSettings }: Host): boolean {
  return !('script' in (ajaxSettings.contents ?? {}));
}

/** Whether jQuery alone would load a script or JSONP request by a script tag. */
export function usesScriptTag(jq: Host, settings: RequestSettings): boolean {
  const { scriptAttrs, crossDomain, headers, dataTypes } = settings;
  if (!isJquery4(jq)) return crossDomain || (!!scriptAttrs && !isBeforeJquery3(jq));
  return (
    !!scriptAttrs || (!headers && (crossDomain || (settings.async && !dataTypes.includes('json'))))
  );
}
