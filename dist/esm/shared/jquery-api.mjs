import { createError, throwInvalid, String, Object$1 } from './encoding.mjs';
import { kindOf } from './message.mjs';

// jQuery and the settings of its requests, typed as they behave, and what can be read from them.
const TOO_OLD = 'ajaxCache: this jQuery is too old; use 1.12 or later';
/** Support: jQuery before 1.7, whose requests the plugin would break. `$.Callbacks` came with 1.7. */
function isTooOld(jQuery) {
    return typeof jQuery === 'function' && 'ajax' in jQuery && !('Callbacks' in jQuery);
}
/** Whether the plugin can be installed on `jQuery`. */
function isUsable(jQuery) {
    return typeof jQuery === 'function' && 'ajaxTransport' in jQuery && !isTooOld(jQuery);
}
/** Returns `jQuery`, or throws an error that says that the function `member` needs it. */
function needJquery(member, jQuery) {
    if (!jQuery)
        throw createError(`ajaxCache: ${member} needs jQuery, and none has been loaded`);
    return jQuery;
}
/** Checks that the plugin can be installed on `jQuery`. */
function toJQueryApi(jQuery) {
    if (isTooOld(jQuery))
        throw createError(TOO_OLD);
    if (!isUsable(needJquery('install', jQuery))) {
        throw createError('ajaxCache: the slim build of jQuery has no ajax; use the full one');
    }
    return jQuery;
}
function isBinaryType(type) {
    return type === 'blob' || type === 'arraybuffer';
}
function isBinaryData(data) {
    if (!data || typeof data !== 'object')
        return false;
    // A typed array or a DataView has its bytes in `buffer`.
    return !!kindOf(('byteOffset' in data && data.buffer) || data);
}
/** Returns the binary type that a request's `dataType` asks for, if any. */
function askedType({ dataTypes: [dataType], responseType, xhrFields, }) {
    if (dataType === 'file')
        return 'blob';
    if (dataType !== 'binary')
        return isBinaryType(dataType) ? dataType : undefined;
    const type = responseType ?? xhrFields?.responseType ?? 'blob';
    if (isBinaryType(type))
        return type;
    // Any other `xhrFields.responseType` is left to jQuery.
    if (responseType == null)
        return undefined;
    return throwInvalid('responseType', type, `'blob' or 'arraybuffer'`);
}
// Versions of jQuery are detected by feature, since pages blank `$.fn.jquery`.
function isJquery1({ support }) {
    return 'ownFirst' in support;
}
function isBeforeJquery3(jq) {
    return !('escapeSelector' in jq);
}
function isJquery4({ ajaxSettings }) {
    return !('script' in (ajaxSettings.contents ?? {}));
}
/** Whether jQuery alone would load a script or JSONP request by a script tag. */
function usesScriptTag(jq, settings) {
    const { scriptAttrs, crossDomain, headers, dataTypes } = settings;
    if (!isJquery4(jq))
        return crossDomain || (!!scriptAttrs && !isBeforeJquery3(jq));
    return (!!scriptAttrs || (!headers && (crossDomain || (settings.async && !dataTypes.includes('json')))));
}
/** Matches the source of jQuery's own `xhr` function. A page may set another before this plugin loads. */
const JQUERY_XHR_SOURCE = /^[^=]*return new \S+XMLHttpRequest[^=]*$|this\.isLocal/;
function hasOwnXhr({ xhr }) {
    return !JQUERY_XHR_SOURCE.test(String(xhr));
}
/** Whether `copy` is `value`, or a deep copy of it by `$.extend(true, ...)`. */
function isCopyOf(value, copy) {
    if (!value || !copy || typeof value !== 'object' || value === copy)
        return value === copy;
    const fields = Object$1.entries(value);
    return (fields.length === Object$1.keys(copy).length &&
        fields.every(([name, field]) => isCopyOf(field, copy[name])));
}
/**
 * Whether an option has its value from `$.ajaxSetup` and not from the call. Some libraries, such
 * as pjax, copy all of `$.ajaxSettings` into their call, and so does a retry with `$.ajax(this)`.
 */
function isInherited({ ajaxSettings }, settings, original, name) {
    return original[name] === undefined
        ? settings[name] === ajaxSettings[name]
        : 'flatOptions' in original && isCopyOf(ajaxSettings[name], settings[name]);
}
/** Describes a jQuery request for routes and the guard. */
function pageRequestOf({ url, type, hasContent, data }, headers) {
    return { url, method: type, data: hasContent ? data : undefined, headers };
}
function isScript({ dataTypes }) {
    return dataTypes.includes('script') && !dataTypes.includes('json');
}

export { TOO_OLD, askedType, hasOwnXhr, isBeforeJquery3, isBinaryData, isBinaryType, isInherited, isJquery1, isScript, isTooOld, isUsable, needJquery, pageRequestOf, toJQueryApi, usesScriptTag };
