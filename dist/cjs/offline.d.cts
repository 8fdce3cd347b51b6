/// <reference types="jquery" />
import { Offline } from './shared/augmentation.cjs';
export { Download, DownloadError, DownloadFailure, DownloadOptions, DownloadProgress, OfflineOptions, Pack, PackRequest, Packs } from './shared/augmentation.cjs';

/** Lets cached calls use the user's packs. Call it on every page, before the first cached call. */
declare const offline: Offline;

export { Offline, offline };
