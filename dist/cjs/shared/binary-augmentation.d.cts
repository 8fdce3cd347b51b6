/** What `jqXHR.progress()` reports. */
interface AjaxProgress {
    /** Whether the request's body is being sent, or the response received. */
    direction: 'upload' | 'download';
    /** The bytes so far. */
    loaded: number;
    /** The bytes in all, or 0 if that is unknown. */
    total: number;
}

/** What each binary `dataType` gives. */
interface BinaryResults {
    blob: Blob;
    arraybuffer: ArrayBuffer;
    file: File;
}
type BinarySettings<Type extends keyof BinaryResults> = Omit<JQuery.AjaxSettings, 'success' | 'thenResponse'> & {
    dataType: Type;
    success?: JQuery.TypeOrArray<(data: BinaryResults[Type], textStatus: JQuery.Ajax.SuccessTextStatus, jqXHR: JQuery.jqXHR) => void>;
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
        ajax<Type extends keyof BinaryResults>(settings: BinarySettings<Type>): JQuery.jqXHR<BinaryResults[Type]>;
        /** Receives a Blob, an ArrayBuffer, or a File with the name that the server gave it. */
        ajax<Type extends keyof BinaryResults>(url: string, settings: BinarySettings<Type>): JQuery.jqXHR<BinaryResults[Type]>;
    }
}

export type { AjaxProgress };
