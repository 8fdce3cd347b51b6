// What the inspector keeps about a click. Like a row, it holds no value that could be private.

/** Why a press on a link must send nothing. advice/reasons.ts has each in words. */
export type Doubt =
  'asks' | 'writes' | 'redirects' | 'fails' | 'free text' | 'token' | 'own handler';

/** A parameter or a header that the page has added to a link's call. */
export interface AddedValue {
  name: string;
  /** Empty for a secret. */
  digest: string;
  /** Set only for a value that cannot be private, such as `true`. */
  text?: string;
  /** Set for a token, which no advice may hold. */
  isPrivate?: boolean;
  /** Set for a time or a random number that only defeats caches. */
  isBuster?: boolean;
}

/** What `prefetchOn` would have to repeat of a click's call, besides its URL. */
export interface CallSettings {
  /** The settings that need no disguise, such as `dataType`. */
  plain: Record<string, string | boolean | { withCredentials: true }>;
  /** The parameters that the click's handler has added. Their names and texts are encoded. */
  data: AddedValue[];
  headers: AddedValue[];
  /** The parameters that follow the link's own in the final URL: those of `data`, and of prefilters. */
  added: string[];
  /** Those of `added` that only defeat caches. */
  busters: string[];
}

export interface Click {
  tag: string;
  classes: string[];
  /** The id of the nearest ancestor that has a lasting one. */
  container?: string;
  /** The attribute that holds the call's URL. */
  attribute?: string;
  /** The source of a RegExp for the URLs of the same shape. On the page's origin they begin with the path. */
  shape?: string;
  doubt?: Doubt;
  /** Undefined if the click has begun no call. */
  settings?: CallSettings;
  /** Why the call cannot be repeated. */
  obstacle?: { cause: 'no attribute' | 'setting' | 'new URL'; name?: string };
  /** How long before the call a press, or a hover, would have begun its request. In milliseconds. */
  lead: { press: number; hover: number };
}

/** What a note in the log stands for. A note is a row for which no request was sent. */
export type Unsent =
  /** The click has asked the user, or has begun a write. */
  | 'click'
  /** The page has removed or expired entries, or was reloaded, which `expireOnReload` makes the same. */
  | 'removal'
  /** In a trial, `prefetchOn` would have sent it, and no call has asked for it. */
  | 'early'
  /** The same, but a call has. */
  | 'early and used';
