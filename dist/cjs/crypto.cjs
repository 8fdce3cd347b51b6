'use strict';

var encoding = require('./shared/encoding.cjs');
var webStorage = require('./shared/web-storage.cjs');

// The layout of the encoded bytes is part of the stored format: see docs/contributing/format.md.
const VERSION = 1;
const SALT_LENGTH = 16;
const IV_LENGTH = 12;
const IV_START = 1 + SALT_LENGTH;
const DATA_START = IV_START + IV_LENGTH;
/** The iterations of PBKDF2, which turns a passphrase into a key. */
const ITERATIONS = 600000;
const { crypto } = encoding.globalObject;
const random = (length) => crypto.getRandomValues(new encoding.Uint8Array(length));
async function deriveKey(passphrase, salt) {
    const material = await crypto.subtle.importKey('raw', webStorage.toUtf8(passphrase), 'PBKDF2', false, [
        'deriveKey',
    ]);
    const derivation = { name: 'PBKDF2', hash: 'SHA-256', salt, iterations: ITERATIONS };
    return crypto.subtle.deriveKey(derivation, material, { name: 'AES-GCM', length: 256 }, false, [
        'encrypt',
        'decrypt',
    ]);
}
function isAesKey(secret) {
    const { algorithm, usages } = encoding.Object$1(secret);
    return (algorithm?.name === 'AES-GCM' && !!usages?.includes('encrypt') && usages.includes('decrypt'));
}
/** Returns a codec that encrypts with AES-GCM, under a passphrase or a `CryptoKey`. */
function aesGcm(secret) {
    if (!crypto?.subtle) {
        throw encoding.createError('ajaxCache: aesGcm needs WebCrypto, which browsers offer only in a secure context (https or localhost)');
    }
    if (!(typeof secret === 'string' ? secret : isAesKey(secret))) {
        // The message shows only the type, because a secret of the wrong form is still a secret.
        encoding.throwInvalid('the secret', secret === '' ? secret : typeof secret, 'a passphrase, or an AES-GCM CryptoKey that can encrypt and decrypt');
    }
    const keys = new encoding.Map();
    let ownSalt;
    function keyFor(salt) {
        if (typeof secret !== 'string')
            return secret;
        const key = keys.get(salt.join()) ?? deriveKey(secret, salt);
        keys.set(salt.join(), key);
        return key;
    }
    return {
        async encode(bytes, key) {
            const salt = (ownSalt ?? (ownSalt = typeof secret === 'string' ? originSalt() : new encoding.Uint8Array(SALT_LENGTH)));
            const iv = random(IV_LENGTH);
            const header = encoding.Uint8Array.of(VERSION, ...salt, ...iv);
            const parameters = { name: 'AES-GCM', iv, additionalData: concat(header, webStorage.toUtf8(key)) };
            return concat(header, new encoding.Uint8Array(await crypto.subtle.encrypt(parameters, await keyFor(salt), bytes)));
        },
        async decode(bytes, key) {
            if (bytes[0] !== VERSION) {
                throw encoding.createError('ajaxCache: these bytes were not encrypted by aesGcm');
            }
            const salt = bytes.slice(1, IV_START);
            const additionalData = concat(bytes.subarray(0, DATA_START), webStorage.toUtf8(key));
            const parameters = {
                name: 'AES-GCM',
                iv: bytes.subarray(IV_START, DATA_START),
                additionalData,
            };
            return crypto.subtle.decrypt(parameters, await keyFor(salt), bytes.subarray(DATA_START));
        },
    };
}
function concat(first, second) {
    const both = new encoding.Uint8Array(first.length + second.length);
    both.set(first);
    both.set(second, first.length);
    return both;
}
/**
 * Returns one random salt for all the pages of an origin, so that each page derives the key only
 * once. Every entry carries its salt too, so losing this copy loses nothing.
 */
function originSalt() {
    const name = `${webStorage.NAMESPACE}salt`;
    const storage = webStorage.webStorage('localStorage');
    const fresh = random(SALT_LENGTH);
    try {
        const stored = storage?.getItem(name)?.split(',') ?? [];
        if (stored.length === SALT_LENGTH)
            return encoding.Uint8Array.from(stored, encoding.Number);
        storage?.setItem(name, fresh.join());
    }
    catch {
        // Without storage, only this page uses the salt.
    }
    return fresh;
}

exports.aesGcm = aesGcm;
