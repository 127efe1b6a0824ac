import { InvalidArgumentError, Option, type Command } from "commander";

const list = (text: string) => text.split(",").map((item) => item.trim());

function number(text: string): number {
  if (text.trim() !== "" && Number.isFinite(Number(text))) return Number(text);
  throw new InvalidArgumentError(`"${text}" is not a number.`);
}

const numbers = (text: string) => list(text).map(number);

function ends(text: string): number[] {
  if (list(text).length === 2) return numbers(text);
  throw new InvalidArgumentError("Give the low and the high end, as in 0,100.");
}

/** Only the flags. What draws is loaded when the command runs. */
export function addPlotCommand(program: Command): void {
  program
    .command("plot")
    .description("draw a result, a raster, a table or a kernel")
    .argument("[source]", "a result folder, a raster or a CSV file")
    .requiredOption("--out <file>", "the picture to write: .png, .svg or .gif")
    .option("--overwrite", "replace the file if it exists")
    .option("--output <name>", "which of a folder's results to draw (default: its first map)")
    .option("--steps <list>", "the steps to draw, such as 1,10,50", numbers)
    .option("--species <list>", "the species to draw, by name", list)
    .option("--title <text>", "the title")
    .option("--unit <text>", "the unit of a map's values, or of a kernel's distances")
    .option("--range <low,high>", "fix the ends of the colour scale or the vertical axis", ends)
    .option("--log", "use a log scale")
    .option("--width <pixels>", "the picture's width (default 720)", number)
    .option("--height <pixels>", "the height of all map panels, or of each chart panel", number)
    .option("--zoom <factor>", "a PNG's pixels for each of the picture's (default 2)", number)
    .option("--bands <list>", "maps: the bands to draw, by name or counted from 1", list)
    .addOption(
      new Option("--scale <kind>", "maps: the kind of colour scale").choices([
        "continuous",
        "classes",
        "intervals",
      ]),
    )
    .option("--breaks <list>", "maps: about how many intervals, or their edges", numbers)
    .option(
      "--scheme <name>",
      "maps: viridis, magma, cividis, blues, greens, oranges, blue-red or brown-teal",
    )
    .option("--reverse", "maps: turn the colours round")
    .option("--columns <n>", "maps: how many panels stand side by side", number)
    .option("--transpose", "maps: put species in columns and steps in rows")
    .option("--fps <n>", "GIF: frames a second (default 5)", number)
    .option("--x <column>", "tables: the column along the horizontal axis")
    .option("--y <list>", "tables: the columns to draw", list)
    .option("--by <column>", "tables: the column that parts lines, or colours points")
    .option("--points", "tables: draw points in place of lines")
    .addOption(
      new Option("--transform <name>", "curves: stretch the vertical axis").choices([
        "linear",
        "log",
        "log1p",
        "sqrt",
      ]),
    )
    .option("--kernel <yaml>", "draw a kernel, such as '{name: gaussian, sigma: 500}'")
    .option("--max-distance <n>", "kernels: where the axis ends", number)
    .action(async (...given: Parameters<typeof import("../commands/plot.js").plot>) => {
      const { plot } = await import("../commands/plot.js");
      await plot(given[0], given[1]);
    });
}
