/** The WebAssembly routines of ./assembly, where each is described. Addresses point into the heap. */
export interface Kernels {
  addEdge(
    cells: number,
    stride: number,
    width: number,
    height: number,
    x0: number,
    y0: number,
    x1: number,
    y1: number,
  ): void;
  addBox(
    cells: number,
    stride: number,
    width: number,
    height: number,
    matrix: number,
    box: number,
    isCutOut: boolean,
  ): void;
  resolveCoverage(cells: number, mask: number, stride: number, height: number, winding: number): void;
  multiplyMasks(
    out: number,
    outStride: number,
    a: number,
    aStride: number,
    b: number,
    bStride: number,
    width: number,
    height: number,
  ): void;
  extractAlpha(mask: number, pixels: number, count: number): void;
  mapBytes(bytes: number, size: number, table: number): void;
  copyRows(out: number, outStride: number, input: number, inputStride: number, size: number, height: number): void;

  scaleOutline(path: number, length: number, scale: number): void;
  beginEdges(address: number, room: number, top: number, height: number): void;
  addPath(path: number, length: number, a: number, b: number, c: number, d: number, e: number, f: number): number;
  fillEdges(
    mask: number,
    stride: number,
    left: number,
    width: number,
    height: number,
    edges: number,
    count: number,
    isEvenOdd: boolean,
    scratch: number,
  ): void;

  useGradient(kind: number, stops: number, stopCount: number, ramp: number, length: number): void;
  useImage(pixels: number, stride: number, width: number, height: number, repeat: boolean, smooth: boolean): void;
  usePerspective(perX: number, perY: number, constant: number): void;
  copyReduced(
    out: number,
    width: number,
    height: number,
    x: number,
    y: number,
    stepX: number,
    stepY: number,
    mirrorX: number,
    mirrorY: number,
  ): void;
  setSourceMatrix(a: number, b: number, c: number, d: number, e: number, f: number): void;
  fillColor(
    pixels: number,
    stride: number,
    width: number,
    height: number,
    mask: number,
    maskStride: number,
    color: number,
  ): void;
  fillMasks(
    pixels: number,
    stride: number,
    width: number,
    height: number,
    clip: number,
    clipStride: number,
    list: number,
    listEnd: number,
    color: number,
  ): void;
  fillShaded(
    pixels: number,
    stride: number,
    width: number,
    height: number,
    mask: number,
    maskStride: number,
    left: number,
    top: number,
    scratch: number,
  ): void;
  composite(
    pixels: number,
    stride: number,
    width: number,
    height: number,
    mask: number,
    maskStride: number,
    source: number,
    sourceStride: number,
    mode: number,
  ): void;

  convolve(
    out: number,
    outStride: number,
    input: number,
    inputStride: number,
    size: number,
    rows: number,
    step: number,
    weights: number,
    taps: number,
  ): void;
  transformColors(pixels: number, count: number, matrix: number): void;
  luminanceToAlpha(pixels: number, count: number): void;
  fade(bytes: number, size: number, alpha: number): void;
  unpremultiply(pixels: number, count: number): void;

  transferChannels(pixels: number, count: number, table: number): void;
  combineArithmetically(
    first: number,
    second: number,
    count: number,
    k1: number,
    k2: number,
    k3: number,
    k4: number,
  ): void;
  spreadExtremes(
    out: number,
    input: number,
    length: number,
    step: number,
    lines: number,
    lineStep: number,
    radius: number,
    dilates: boolean,
  ): void;
  fillWithNoise(
    pixels: number,
    width: number,
    height: number,
    lattice: number,
    x: number,
    y: number,
    stepX: number,
    stepY: number,
    periodX: number,
    periodY: number,
    octaves: number,
    isFractal: boolean,
    scratch: number,
  ): void;

  isOpaque(pixels: number, count: number): 0 | 1;
  filterRows(out: number, pixels: number, width: number, height: number, channels: number): number;
  crc32(bytes: number, size: number): number;

  buildCodes(symbols: number, count: number, limit: number, scratch: number): void;
  deflateScratchSize(): number;
  deflate(out: number, first: number, size: number, pixelSize: number, patience: number, scratch: number): number;
}
