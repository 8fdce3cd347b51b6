// A back end for the widgets: one list of names, in each of the shapes that they ask for.
import { text as bodyOf } from 'node:stream/consumers';

export function createShop() {
  const names = ['Ada', 'Alan', 'Alba', 'Barbara', 'Edsger', 'Grace'];
  const shop = { reads: 0, failing: false, handler };
  const rows = () => names.map((name, id) => ({ id, name }));
  const matching = (term) => rows().filter(({ name }) => name.startsWith(term ?? ''));

  const READS = {
    '/api/orders': () => ({ data: rows() }),
    '/api/orders/table'(query) {
      const found = matching(query.get('search[value]'));
      const start = Number(query.get('start'));
      const data = found.slice(start, start + Number(query.get('length')));
      return {
        draw: Number(query.get('draw')),
        recordsTotal: names.length,
        recordsFiltered: found.length,
        data,
      };
    },
    '/api/customers/search': (query) => ({
      results: matching(query.get('q')).map(({ id, name }) => ({ id, text: name })),
    }),
    '/api/cities': (query) => matching(query.get('term')).map(({ name }) => name),
    '/panels/first': () => `<p>${names.slice(0, 3)}</p>`,
    '/panels/second': () => `<p>${names.slice(3)}</p>`,
    '/api/items': rows,
    '/api/items/1': () => rows()[1],
    '/Orders.aspx/GetAll': () => ({ d: names }),
    '/wp-admin/admin-ajax.php': () =>
      shop.failing ? { success: false } : { success: true, data: names },
    '/graphql': () => (shop.failing ? { errors: [{ message: 'busy' }] } : { data: { names } }),
  };

  /** Any request that has the new name in its body is the edit. */
  async function handler(request, response, next) {
    const { pathname, search } = new URL(request.url, 'http://host');
    if (request.method === 'GET' && !READS[pathname]) return next();
    const body = await bodyOf(request);
    const isEdit = body.includes('Alonzo');
    if (isEdit) names[1] = 'Alonzo';
    else shop.reads++;
    const reply = isEdit ? {} : READS[pathname](new URLSearchParams(search || body));
    const isHtml = typeof reply === 'string';
    response.writeHead(200, {
      'Content-Type': isHtml ? 'text/html' : 'application/json',
      'Cache-Control': 'no-store',
    });
    return response.end(isHtml ? reply : JSON.stringify(reply));
  }

  return shop;
}
