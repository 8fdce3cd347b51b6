import { kindOf } from '../../storage/content';
import type { RequestSettings } from './jquery-api';

export type BinaryType = 'blob' | 'arraybuffer';

export function isBinaryType(type: unknown): type is BinaryType {
  return type === 'blob' || type === 'arraybuffer';
}

export function isBinaryData(data: unknown): boolean {
  return !!data && typeof data === 'object' && (ArrayBuffer.isView(data) || !!kindOf(data));
}

/** Returns the binary type that a request's `dataType` asks for, if any. */
export function askedType({
  dataTypes: [dataType],
  responseType,
  xhrFields,
}: RequestSettings): BinaryType | undefined {
  if (dataType === 'file') return 'blob';
  if (dataType !== 'binary') return isBinaryType(dataType) ? dataType : undefined;
  const type = responseType ?? xhrFields?.responseType ?? 'blob';
  if (isBinaryType(type)) return type;
  // Any other `xhrFields.responseType` is left to jQuery.
  if (responseType == null) return undefined;
  throw new TypeError(
    `ajaxCache: responseType must be 'blob' or 'arraybuffer', not ${JSON.stringify(type)}`,
  );
}
