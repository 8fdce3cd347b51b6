export { aesGcm } from '../crypto/aes-gcm';
export type { Codec } from '../storage/storage-options';
