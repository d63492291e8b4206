/** Scrambles 32 bits so that near inputs give unrelated outputs (Wellons's lowbias32 constants). */
export function mix(bits: number): number {
  let x = Math.imul(bits ^ (bits >>> 16), 0x7feb352d);
  x = Math.imul(x ^ (x >>> 15), 0x846ca68b);
  return x ^ (x >>> 16);
}

/** Hashes text to 32 bits. Each `lane` gives an unrelated hash. */
export function hashText(text: string, lane: number): number {
  let hash = mix(lane + 0x9e3779b9);
  for (let at = 0; at < text.length; at++) hash = mix(hash + text.charCodeAt(at) + 0x9e3779b9);
  return hash;
}
