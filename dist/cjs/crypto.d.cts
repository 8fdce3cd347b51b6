import { Codec } from './shared/storage-options.cjs';

/** Returns a codec that encrypts with AES-GCM, under a passphrase or a `CryptoKey`. */
declare function aesGcm(secret: string | CryptoKey): Codec;

export { Codec, aesGcm };
