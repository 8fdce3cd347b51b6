import type { AjaxProgress } from '../network/progress';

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
