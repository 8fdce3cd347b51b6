/** The most items in one transaction, so that filling it never stalls the page. */
const MAX_BATCH_LENGTH = 100;

/**
 * Returns a function that adds an item to the next batch. A batch stays open until `run` takes its
 * items.
 */
export function batched<Item, Result>(
  run: (take: () => Item[]) => Promise<Result[]>,
): (item: Item) => Promise<Result | undefined> {
  let open: { items: Item[]; results: Promise<Result[]> } | undefined;
  return async (item) => {
    if (!open || open.items.length >= MAX_BATCH_LENGTH) {
      const items: Item[] = [];
      const take = (): Item[] => {
        if (open?.items === items) open = undefined;
        return items;
      };
      open = { items, results: run(take).finally(take) };
    }
    const position = open.items.push(item) - 1;
    return (await open.results)[position];
  };
}
