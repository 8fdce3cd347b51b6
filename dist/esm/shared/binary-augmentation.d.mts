/** What `jqXHR.progress()` reports. */
interface AjaxProgress {
    direction: 'upload' | 'download';
    loaded: number;
    /** 0 if the size is unknown. */
    total: number;
}

declare global {
    namespace JQuery {
        interface AjaxSettings {
            /** What `dataType: 'binary'` receives. Default: `'blob'`. */
            responseType?: 'blob' | 'arraybuffer';
        }
        interface jqXHR {
            /** Reports the progress of a cached or binary request. */
            progress(callback: (progress: AjaxProgress) => void): this;
        }
    }
}

export type { AjaxProgress };
