import { expect, test } from 'vitest';
import { jsonPieces } from '../../src/text/json.js';

const list = (length) =>
  Array.from({ length }, (_, at) => ({ name: `s\n${at}`, pair: [at, null] }));

test.each(['', '  '])(
  'the pieces join to what JSON.stringify gives, with indent "%s"',
  (indent) => {
    for (const length of [0, 1000, 1001, 20_000]) {
      const value = {
        a: undefined,
        systems: list(length),
        'b"': {},
        forecast: { n: 1, systems: list(length) },
      };
      const pieces = [...jsonPieces(value, indent)];
      expect(pieces.join('')).toBe(`${JSON.stringify(value, null, indent)}\n`);
      expect(Math.max(...pieces.map((piece) => piece.length))).toBeLessThan(250_000);
    }
  },
);

test('the items of one list can have a line each', () => {
  const value = { pairs: { differing: list(2), compared: 3 } };
  const text = [...jsonPieces(value, '  ', value.pairs.differing)].join('');
  expect(JSON.parse(text)).toEqual(value);
  expect(text.split('\n').slice(2, 6)).toEqual([
    '    "differing": [',
    '      {"name":"s\\n0","pair":[0,null]},',
    '      {"name":"s\\n1","pair":[1,null]}',
    '    ],',
  ]);
});
