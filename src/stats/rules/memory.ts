/**
 * Carries a rule's memory through JSON, which on its own would ruin typed arrays. They are stored
 * as little-endian bytes in base64, so every number comes back to the last bit.
 */
import { InputError } from '../../errors.js';

const arrayTypes = { Float64Array, Int32Array, Uint32Array, Uint8Array };

type ArrayTypeName = keyof typeof arrayTypes;
type TypedArray = InstanceType<(typeof arrayTypes)[ArrayTypeName]>;

/** A copy of `value` that JSON can hold. */
export function encode(value: unknown): unknown {
  if (ArrayBuffer.isView(value)) {
    return { $type: value.constructor.name, base64: toBase64(value) };
  }
  if (Array.isArray(value)) return value.map(encode);
  if (typeof value === 'number' && !Number.isFinite(value))
    return { $type: 'number', text: `${value}` };
  if (!isRecord(value)) return value;
  return Object.fromEntries(Object.entries(value).map(([key, part]) => [key, encode(part)]));
}

/**
 * Puts what {@link encode} gave back into `target`, a fresh object of the same make. Objects and lists
 * are filled in place, so they keep their classes and whatever refers to them stays right.
 */
export function decodeInto(target: object, saved: unknown): void {
  if (!isRecord(saved)) throw damaged('a part of it is missing');
  const parts = target as Record<string, unknown>;
  for (const key of Object.keys(parts)) {
    if (parts[key] === undefined) continue;
    const restored = decode(parts[key], saved[key]);
    if (typeof restored !== typeof parts[key])
      throw damaged(`"${key}" is missing or of the wrong kind`);
    parts[key] = restored;
  }
}

function decode(fresh: unknown, saved: unknown): unknown {
  if (Array.isArray(saved)) {
    const list: unknown[] = Array.isArray(fresh) ? fresh : [];
    saved.forEach((part, at) => (list[at] = decode(list[at], part)));
    list.length = saved.length;
    return list;
  }
  if (!isRecord(saved)) return saved;
  if (saved.$type === 'number') return Number(saved.text);
  if (typeof saved.$type === 'string') {
    const array = fromBase64(saved.$type, String(saved.base64));
    if (ArrayBuffer.isView(fresh) && array.byteLength < fresh.byteLength) {
      throw damaged('an array in it is cut short');
    }
    return array;
  }
  if (!isRecord(fresh)) {
    return Object.fromEntries(
      Object.entries(saved).map(([key, part]) => [key, decode(null, part)]),
    );
  }
  decodeInto(fresh, saved);
  return fresh;
}

function toBase64({ buffer, byteOffset, byteLength }: ArrayBufferView): string {
  const bytes = new Uint8Array(buffer, byteOffset, byteLength);
  let text = '';
  for (let at = 0; at < byteLength; at += 8192) {
    text += String.fromCharCode.apply(null, bytes.subarray(at, at + 8192) as unknown as number[]);
  }
  return btoa(text);
}

function fromBase64(type: string, base64: string): TypedArray {
  if (!Object.hasOwn(arrayTypes, type)) throw damaged(`it names an unknown array type, ${type}`);
  try {
    const text = atob(base64);
    const bytes = new Uint8Array(text.length);
    for (let at = 0; at < text.length; at++) bytes[at] = text.charCodeAt(at);
    return new arrayTypes[type as ArrayTypeName](bytes.buffer);
  } catch {
    throw damaged('an array in it cannot be decoded');
  }
}

function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null;
}

function damaged(cause: string): InputError {
  return new InputError(`the snapshot is damaged: ${cause}`);
}
