import { aesGcm } from '../../add-ons/crypto/aes-gcm';
import { extendMainScript } from '../../adapters/jquery/suite';

extendMainScript((cache) => (cache.aesGcm = aesGcm));
