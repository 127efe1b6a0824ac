// gifenc ships no types.
declare module "gifenc" {
  export function GIFEncoder(): {
    writeFrame(
      indexes: Uint8Array,
      width: number,
      height: number,
      options: { palette?: number[][]; delay: number },
    ): void;
    finish(): void;
    bytes(): Uint8Array;
  };
  export function nearestColorIndex(palette: number[][], color: number[]): number;
  const exported: { GIFEncoder: typeof GIFEncoder; nearestColorIndex: typeof nearestColorIndex };
  export default exported;
}
