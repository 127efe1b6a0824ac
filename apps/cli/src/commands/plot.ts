import { existsSync } from "node:fs";
import { mkdir, writeFile } from "node:fs/promises";
import { dirname, extname } from "node:path";
import { InputError, type PluginChoice, type Registry } from "@vagile/core";
import { messageOf } from "@vagile/core/internal";
import { animateMap, drawKernel, drawMap, toPng } from "@vagile/plot";
import { parse } from "yaml";
import { interruptible } from "../interrupt.js";
import { findSubject } from "../plot/find-outputs.js";
import { allowOnly, transformOf, type PlotFlags } from "../plot/flags.js";
import { mapOptions } from "../plot/maps.js";
import { drawTable } from "../plot/tables.js";
import { printLines } from "../print.js";
import { loadRegistry } from "../registry.js";

function formatOf({ out, zoom, overwrite }: PlotFlags): string {
  const format = extname(out).toLowerCase();
  if (![".png", ".svg", ".gif"].includes(format)) {
    throw new InputError(`--out must end in .png, .svg or .gif, got "${out}".`, { file: out });
  }
  if (zoom !== undefined && format !== ".png")
    throw new InputError("--zoom applies only to a PNG. Use --width.");
  if (!overwrite && existsSync(out)) {
    throw new InputError(`${out} exists. Choose another name, or replace it with --overwrite.`, {
      file: out,
    });
  }
  return format;
}

async function kernelPicture(text: string, flags: PlotFlags, registry: Registry): Promise<string> {
  allowOnly(flags, "a kernel", ["kernel", "maxDistance", "unit", "log", "transform"]);
  let kernel;
  try {
    kernel = parse(text) as PluginChoice<"kernel">;
  } catch (cause) {
    throw new InputError(
      `--kernel cannot be read: ${text}. Write it as in a scenario: '{name: gaussian, sigma: 500}'.`,
      { cause },
    );
  }
  const { width, height, unit, maxDistance } = flags;
  const title = flags.title ?? `Kernel: ${text.replace(/^\s*\{\s*(name:\s*)?|\s*\}\s*$/g, "")}`;
  return drawKernel({
    kernel,
    registry,
    title,
    width,
    height,
    unit,
    maxDistance,
    transform: transformOf(flags),
  });
}

/** SVG text, or the bytes of a GIF. */
async function draw(source: string | undefined, flags: PlotFlags, animated: boolean) {
  const registry = await loadRegistry(flags);
  const subject = source === undefined ? undefined : await findSubject(source, flags.output);
  if (subject && "maps" in subject) {
    const options = await mapOptions(subject, flags, { registry, animated });
    if (!animated) return drawMap(options);
    return interruptible((signal) => animateMap({ ...options, fps: flags.fps, signal }));
  }
  if (!subject && flags.kernel === undefined) {
    throw new InputError("Say what to draw: a result folder, a raster, a CSV file, or --kernel.");
  }
  if (animated) throw new InputError("Only a map can be a GIF. Write a .png or an .svg.");
  return subject
    ? drawTable(subject.table, flags)
    : kernelPicture(flags.kernel ?? "", flags, registry);
}

export async function plot(source: string | undefined, flags: PlotFlags): Promise<void> {
  const { out, zoom } = flags;
  const format = formatOf(flags);
  const drawn = await draw(source, flags, format === ".gif");
  const picture =
    typeof drawn === "string" && format === ".png" ? await toPng(drawn, { zoom }) : drawn;
  try {
    await mkdir(dirname(out), { recursive: true });
    await writeFile(out, picture);
  } catch (cause) {
    throw new InputError(`${out} cannot be written (${messageOf(cause)}). Choose another place.`, {
      file: out,
      cause,
    });
  }
  printLines([`Wrote ${out}`]);
}
