import { aesGcm } from '../../add-ons/crypto/aes-gcm';
import { extendMainScript } from '../../adapters/jquery/plugin';

extendMainScript((cache) => (cache.aesGcm = aesGcm));
