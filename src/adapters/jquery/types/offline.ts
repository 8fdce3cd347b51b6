// The public types of the offline add-on.

export interface OfflineOptions {
  /**
   * Whose packs these are: an id, or a function that returns one. It stands in for the scope and for
   * the `Authorization` header. While the function returns `null` or `undefined`, no copy is used.
   */
  user: string | number | (() => string | number | null | undefined);
}

/** A named set of responses that stays until the page removes it. */
export interface Pack {
  /** The name that was given to `download`. */
  name: string;
  /** How many copies the pack has. */
  count: number;
  /** Their size: the bytes of binary bodies, and the characters of texts. */
  bytes: number;
  /** When the last download ended, or when it began if it never did. In epoch milliseconds. */
  savedAt: number;
  /** Whether the last download has brought every response, and the server has refused none since. */
  complete: boolean;
}

/** A URL, or the settings of `$.ajax`. */
export type PackRequest = string | JQuery.UrlAjaxSettings;

type MoreRequests = readonly PackRequest[] | null | undefined | void;

export interface DownloadOptions<Data = unknown> {
  /** Gets each response's data and its request, and may return more requests for the pack. */
  follow?: (
    data: Data,
    settings: JQuery.UrlAjaxSettings,
  ) => MoreRequests | PromiseLike<MoreRequests>;
  /** How many requests may be open at once. Default: 3. */
  concurrency?: number;
}

export interface DownloadProgress {
  /** How many copies are on disk. */
  done: number;
  /** How many requests are known. It grows with those that `follow` returns. */
  total: number;
  /** The size of the copies that are on disk. */
  bytes: number;
}

/** A request that has brought no copy. */
export interface DownloadFailure {
  /** The URL as it was given. */
  url: string;
  /** The last response's status. It is 0 if there was none. */
  status: number;
}

/**
 * Resolves once every copy is on disk. Rejects with an `AbortError`, a `QuotaExceededError` or a
 * `DownloadError`.
 */
export interface Download extends Promise<Pack> {
  /** Calls `listener` after each copy that has reached the disk. */
  progress(listener: (progress: DownloadProgress) => void): this;
  /** Ends the download. The copies that have arrived stay. */
  abort(): this;
}

/** The error of a download in which some requests have failed. */
export interface DownloadError extends Error {
  /** Those requests. */
  failures: DownloadFailure[];
}

/** The packs of one user. */
export interface Packs {
  /** Downloads a pack, or brings the pack of this name up to date. */
  download<Data = unknown>(
    name: string,
    requests: readonly PackRequest[],
    options?: DownloadOptions<Data>,
  ): Download;
  /** Lists the user's packs, by name. */
  list(): Promise<Pack[]>;
  /** Removes a pack, and the copies that no other pack lists. */
  remove(name: string): Promise<void>;
}

/** Lets cached calls use the user's packs. Call it on every page, before the first cached call. */
export type Offline = (options: OfflineOptions) => Packs;
