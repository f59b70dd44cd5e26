export { fillColor, fillShaded } from './blend';
export { composite } from './composite';
export { addEdge, extractAlpha, multiplyMasks, resolveCoverage } from './coverage';
export { alignBits, beginBits, countSymbols, findMatches, writeBits, writeSequences } from './deflate';
export { convolve, fade, luminanceToAlpha, transformColors, unpremultiply } from './filter';
export { combineArithmetically, fillWithNoise, spreadExtremes, transferChannels } from './primitives';
export { adler32, filterRows, isOpaque } from './scanlines';
export { copyReduced, setSourceMatrix, useGradient, useImage, usePerspective } from './shader';
