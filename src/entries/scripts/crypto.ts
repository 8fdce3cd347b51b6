import { extendMainScript } from '../../adapters/jquery/plugin';
import { aesGcm } from '../../add-ons/crypto/aes-gcm';

extendMainScript((cache) => (cache.aesGcm = aesGcm));
