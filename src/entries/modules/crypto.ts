export { aesGcm } from '../../add-ons/crypto/aes-gcm';
export type { Codec } from '../../storage/storage-options';
