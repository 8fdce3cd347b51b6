import jQuery from 'jquery';
import { aesGcm } from '../crypto/aes-gcm';
import { mainScriptOf } from '../jquery/add-on';

if (typeof window !== 'undefined') Object.assign(mainScriptOf(jQuery).ajaxCache, { aesGcm });
