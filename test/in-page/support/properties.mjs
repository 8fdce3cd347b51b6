import fc from 'fast-check';

export function property(name, arbitraries, check, numRuns = 300) {
  QUnit.test(name, async (assert) => {
    const result = await fc.check(fc.asyncProperty(...arbitraries, check), { seed: 1, numRuns });
    assert.false(result.failed, fc.defaultReportMessage(result));
  });
}

/** Any UTF-16, lone surrogates included. */
export const anyText = fc.string({
  unit: fc.oneof(
    fc.constantFrom(...'":\\\n\0[]'),
    fc.nat(0xffff).map((code) => String.fromCharCode(code)),
  ),
});

/** JSON text with what `JSON.stringify` would not write: repeated and special names, -0, huge numbers. */
export const { text: jsonText } = fc.letrec((tie) => ({
  text: fc.oneof({ depthSize: 'small' }, tie('scalar'), tie('array'), tie('object')),
  scalar: fc.oneof(
    fc.constantFrom('-0', '1e999', '1.5', '7', 'null', 'true'),
    anyText.map((text) => JSON.stringify(text)),
  ),
  array: fc.array(tie('text'), { maxLength: 4 }).map((items) => `[${items}]`),
  object: fc
    .array(
      fc.tuple(
        fc.oneof(
          fc.constantFrom(
            '__proto__',
            'constructor',
            'toJSON',
            'length',
            'slice',
            '0',
            '10',
            '-1',
            '',
          ),
          anyText,
        ),
        tie('text'),
      ),
      { maxLength: 5 },
    )
    .map((pairs) => `{${pairs.map(([name, text]) => `${JSON.stringify(name)}:${text}`)}}`),
}));
