/** Resolves with the first truthy result of `check`. Its limit ends a hang; it measures nothing. */
export async function until(check, what = String(check)) {
  for (let tries = 0; tries < 1500; tries++) {
    const result = await check();
    if (result) return result;
    await new Promise((resolve) => setTimeout(resolve, 10));
  }
  throw new Error(`It never came true: ${what}`);
}

/** Defines a new route of api.mjs, from Node.js or from a page. `reply` says how it answers. */
export async function route(reply = {}, origin = '') {
  // Letters alone, so that the inspector takes it for one word, and never for an id.
  const name = `z${Math.random().toString(36).slice(2)}`.replace(
    /\d/g,
    (digit) => 'qxjvkwzyqx'[digit],
  );
  const control = async (action, body) =>
    (
      await fetch(`${origin}/control/${action}/${name}`, {
        method: 'POST',
        body: JSON.stringify(body),
      })
    ).json();
  const log = async () => (await control('log')).log;
  await control('reply', reply);
  return {
    url: `/api/${name}`,
    log,
    count: async () => (await log()).length,
    preflights: async () => (await control('log')).preflights,
    reply: (next) => control('reply', next),
    arrived: (count = 1) => until(async () => (await log()).length >= count),
    release: () => control('release'),
    releaseFirst: () => control('release-first'),
    releaseLast: () => control('release-last'),
  };
}
