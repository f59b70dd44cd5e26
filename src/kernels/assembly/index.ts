export { fillColor, fillShaded } from './blend';
export { addEdge, extractAlpha, multiplyMasks, resolveCoverage } from './coverage';
export { alignBits, beginBits, countSymbols, findMatches, writeBits, writeSequences } from './deflate';
export { convolve, fade, transformColors, unpremultiply } from './filter';
export { adler32, filterRows, isOpaque } from './scanlines';
export { setSourceMatrix, useGradient, useImage } from './shader';
