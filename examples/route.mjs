// A Node route that answers /?title=Hello with a card. With a JSX compiler, the elements are written as tags.
import { createServer } from 'node:http';
import { ImageResponse } from 'stillpage/og';
import { jsx } from 'stillpage/satori/jsx/jsx-runtime';

function Card({ title }) {
  return jsx('div', {
    tw: 'flex h-full w-full flex-col justify-between bg-slate-900 p-20 text-white',
    children: [
      jsx('div', { style: { display: 'block', fontSize: 80, lineHeight: 1.15, lineClamp: 3 }, children: title }),
      jsx('div', { tw: 'text-4xl text-amber-300', children: 'Drawn without a browser 🌅' }),
    ],
  });
}

const server = createServer(async (request, response) => {
  try {
    const title = new URL(request.url, 'http://localhost').searchParams.get('title') ?? 'Hello';
    const image = new ImageResponse(jsx(Card, { title: title.slice(0, 200) }));
    // The body is read first, so that a failure is not sent with headers that cache it for a year.
    const png = new Uint8Array(await image.arrayBuffer());
    response.writeHead(image.status, Object.fromEntries(image.headers)).end(png);
  } catch (error) {
    console.error(error);
    response.writeHead(500).end();
  }
});

server.listen(process.env.PORT ?? 3000, '127.0.0.1', () => {
  console.log(`http://127.0.0.1:${server.address().port}/?title=Hello`);
});
