import fc from 'fast-check';
import { resetPages } from './page.mjs';

export const command = (weight, name, fields = {}) => ({
  weight,
  arbitrary: fc.record({ name: fc.constant(name), ...fields }),
});

export const listOf = (minLength, maxLength, ...commands) =>
  fc.array(fc.oneof(...commands), { minLength, maxLength, size: 'max' });

/** Asserts that `play` finds no fault in any of some seeded lists of commands. */
export async function checkRuns(assert, commands, play, options) {
  const property = fc.asyncProperty(commands, async (steps) => {
    const faults = [
      ...(await play(steps).catch((error) => [String(error)])),
      ...(await resetPages()),
    ];
    if (faults.length) throw new Error(faults.join('; '));
  });
  const result = await fc.check(property, { ...options, endOnFailure: true });
  assert.false(
    result.failed,
    `${result.errorInstance} in ${JSON.stringify(result.counterexample)}`,
  );
}
