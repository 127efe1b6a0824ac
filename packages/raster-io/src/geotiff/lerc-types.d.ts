declare module "lerc" {
  interface Decoded {
    width: number;
    height: number;
    dimCount: number;
    pixels: import("./samples.js").Samples[];
    /** 0 where a cell has no value. */
    mask?: Uint8Array | null;
  }
  const Lerc: {
    decode(data: ArrayBuffer, options: { returnPixelInterleavedDims: boolean }): Decoded;
  };
  export default Lerc;
}
