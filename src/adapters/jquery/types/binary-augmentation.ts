import type { AjaxProgress } from '../network/progress';

/** What each binary `dataType` gives. */
interface BinaryResults {
  blob: Blob;
  arraybuffer: ArrayBuffer;
  file: File;
}

type BinarySettings<Type extends keyof BinaryResults> = Omit<
  JQuery.AjaxSettings,
  'success' | 'thenResponse'
> & {
  dataType: Type;
  success?: JQuery.TypeOrArray<
    (
      data: BinaryResults[Type],
      textStatus: JQuery.Ajax.SuccessTextStatus,
      jqXHR: JQuery.jqXHR,
    ) => void
  >;
  // This could return anything, so such a call has no typed result.
  thenResponse?: undefined;
};

declare global {
  namespace JQuery {
    interface AjaxSettings {
      /** What `dataType: 'binary'` receives. Default: `'blob'`. */
      responseType?: 'blob' | 'arraybuffer';
    }

    interface jqXHR {
      /** Reports the progress of a cached or binary request, or of the upload of a FormData. */
      progress(callback: (progress: AjaxProgress) => void): this;
    }
  }

  interface JQueryStatic {
    /** Receives a Blob, an ArrayBuffer, or a File with the name that the server gave it. */
    ajax<Type extends keyof BinaryResults>(
      settings: BinarySettings<Type>,
    ): JQuery.jqXHR<BinaryResults[Type]>;
    /** Receives a Blob, an ArrayBuffer, or a File with the name that the server gave it. */
    ajax<Type extends keyof BinaryResults>(
      url: string,
      settings: BinarySettings<Type>,
    ): JQuery.jqXHR<BinaryResults[Type]>;
  }
}
