import { generators } from "../generators.ts";
import { UsageError } from "../../core/errors.ts";
import { type Arguments, integerOf } from "../arguments.ts";
import { writeOutput } from "../output.ts";

export async function generate(args: Arguments): Promise<boolean> {
  const [kind, ...operands] = args.operands;
  if (kind === undefined) {
    throw new UsageError(
      `generate needs a kind: ${generators.all().map(({ name }) => name).join(", ")}`,
    );
  }
  const generator = generators.get(kind);
  if (operands.length > generator.sizes.length) {
    throw new UsageError(`generate ${generator.name} takes only ${generator.sizes.join(" and ")}`);
  }
  const sizes = operands.map((text, index) => integerOf(generator.sizes[index], text, 1));
  const maxWeight = args.integer("max-weight", 1) ?? generator.maxWeight;
  await writeOutput(
    generator.generate(sizes, maxWeight, args.integer("seed", 0) ?? 1),
    args.text("output"),
  );
  return true;
}
