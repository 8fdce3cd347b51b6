// The layout of the encoded bytes is part of the stored format: see docs/contributing/format.md.
import { throwInvalid } from '../../core/checks';
import type { Codec } from '../../core/host';
import { createError, globalObject, Map, Number, Object, Uint8Array } from '../../platform';
import { toUtf8 } from '../../storage/checksum';
import { NAMESPACE, webStorage } from '../../storage/web-storage';

const VERSION = 1;
const SALT_LENGTH = 16;
const IV_LENGTH = 12;
const IV_START = 1 + SALT_LENGTH;
const DATA_START = IV_START + IV_LENGTH;
/** The iterations of PBKDF2, which turns a passphrase into a key. */
const ITERATIONS = 600_000;

type Bytes = Uint8Array<ArrayBuffer>;

const { crypto } = globalObject;

const random = (length: number): Bytes => crypto.getRandomValues(new Uint8Array(length));

async function deriveKey(passphrase: string, salt: Bytes): Promise<CryptoKey> {
  const material = await crypto.subtle.importKey('raw', toUtf8(passphrase), 'PBKDF2', false, [
    'deriveKey',
  ]);
  const derivation = { name: 'PBKDF2', hash: 'SHA-256', salt, iterations: ITERATIONS };
  return crypto.subtle.deriveKey(derivation, material, { name: 'AES-GCM', length: 256 }, false, [
    'encrypt',
    'decrypt',
  ]);
}

function isAesKey(secret: unknown): secret is CryptoKey {
  const { algorithm, usages } = Object(secret) as Partial<CryptoKey>;
  return (
    algorithm?.name === 'AES-GCM' && !!usages?.includes('encrypt') && usages.includes('decrypt')
  );
}

/** Returns a codec that encrypts with AES-GCM, under a passphrase or a `CryptoKey`. */
export function aesGcm(secret: string | CryptoKey): Codec {
  if (!(crypto as Partial<Crypto> | undefined)?.subtle) {
    throw createError(
      'ajaxCache: aesGcm needs WebCrypto, which browsers offer only in a secure context (https or localhost)',
    );
  }
  if (!(typeof secret === 'string' ? secret : isAesKey(secret))) {
    // The message shows only the type, because a secret of the wrong form is still a secret.
    throwInvalid(
      'the secret',
      secret === '' ? secret : typeof secret,
      'a passphrase, or an AES-GCM CryptoKey that can encrypt and decrypt',
    );
  }
  const keys = new Map<string, Promise<CryptoKey>>();
  let ownSalt: Bytes | undefined;

  function keyFor(salt: Bytes): CryptoKey | Promise<CryptoKey> {
    if (typeof secret !== 'string') return secret;
    const key = keys.get(salt.join()) ?? deriveKey(secret, salt);
    keys.set(salt.join(), key);
    return key;
  }

  return {
    async encode(bytes, key) {
      const salt = (ownSalt ??=
        typeof secret === 'string' ? originSalt() : new Uint8Array(SALT_LENGTH));
      const iv = random(IV_LENGTH);
      const header = Uint8Array.of(VERSION, ...salt, ...iv);
      const parameters = { name: 'AES-GCM', iv, additionalData: concat(header, toUtf8(key)) };
      return concat(
        header,
        new Uint8Array(await crypto.subtle.encrypt(parameters, await keyFor(salt), bytes)),
      );
    },
    async decode(bytes, key) {
      if (bytes[0] !== VERSION) {
        throw createError('ajaxCache: these bytes were not encrypted by aesGcm');
      }
      const salt = bytes.slice(1, IV_START);
      const additionalData = concat(bytes.subarray(0, DATA_START), toUtf8(key));
      const parameters = {
        name: 'AES-GCM',
        iv: bytes.subarray(IV_START, DATA_START),
        additionalData,
      };
      return crypto.subtle.decrypt(parameters, await keyFor(salt), bytes.subarray(DATA_START));
    },
  };
}

function concat(first: Bytes, second: Bytes): Bytes {
  const both = new Uint8Array(first.length + second.length);
  both.set(first);
  both.set(second, first.length);
  return both;
}

/**
 * Returns one random salt for all the pages of an origin, so that each page derives the key only
 * once. Every entry carries its salt too, so losing this copy loses nothing.
 */
function originSalt(): Bytes {
  const name = `${NAMESPACE}salt`;
  const storage = webStorage('localStorage');
  const fresh = random(SALT_LENGTH);
  try {
    const stored = storage?.getItem(name)?.split(',') ?? [];
    if (stored.length === SALT_LENGTH) return Uint8Array.from(stored, Number);
    storage?.setItem(name, fresh.join());
  } catch {
    // Without storage, only this page uses the salt.
  }
  return fresh;
}
