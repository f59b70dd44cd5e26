// Draws each SVG that it is sent. resvg aborts on some input, so it gets a process of its own.
import { Resvg } from '@resvg/resvg-js';

process.on('message', ({ svg, fontFiles }) => {
  try {
    process.send({ png: new Resvg(svg, { font: { loadSystemFonts: false, fontFiles } }).render().asPng() });
  } catch (error) {
    process.send({ error: error.message });
  }
});
