/** Which column is the weight, and whether it can be taken at face value. */
import { InputError } from "../../../core/errors.ts";
import { listed, quoted } from "../../../core/wording.ts";
import type { ReadOptions } from "../../options.ts";
import { bestFirst, type Evidence } from "../evidence.ts";
import type { Decision, Doubt } from "../reading.ts";
import { similarityDoubts } from "../similarity.ts";
import {
  type Column,
  describe,
  holdsQuantities,
  isNamedAsId,
  isNumeric,
  numbersRows,
  pickColumn,
  referenceTo,
  titleOf,
} from "./column.ts";
import { isSimilarityName, namesNoMeasure, weightNameStrength } from "./column_names.ts";

export interface WeightDecision extends Decision {
  /** Absent if every weight is 1. */
  readonly weight?: Column;
}

/** A column that is not an end, among the others that are not. */
interface Choice {
  readonly column: Column;
  readonly others: readonly Column[];
}

const strengthOf = ({ column }: Choice): number => weightNameStrength(column.name ?? "");

/** The weight must score above 0, and above every other column. */
export const WEIGHT_EVIDENCE: readonly Evidence<Choice>[] = [
  { name: 'the weight is named "weight"', weight: 40, holds: (choice) => strengthOf(choice) === 3 },
  {
    name: "the weight is named as a cost",
    weight: 30,
    holds: (choice) => strengthOf(choice) === 2,
  },
  {
    name: "the weight is named as a measure",
    weight: 20,
    holds: (choice) => strengthOf(choice) === 1,
  },
  {
    name: "the weight is named as a similarity",
    weight: 2,
    holds: (choice) =>
      strengthOf(choice) === 0 && isNumeric(choice.column) &&
      isSimilarityName(choice.column.name ?? ""),
  },
  { name: "the weight holds numbers", weight: 4, holds: ({ column }) => isNumeric(column) },
  {
    // Reading it gives the error that says what is wrong with its cells.
    name: "the weight is the only column left",
    weight: 1,
    holds: ({ column, others }) =>
      others.length === 0 && column.name === undefined &&
      (column.present.length === 0 || column.present.some((value) => /\d/.test(value))) &&
      column.position === 2,
  },
  {
    name: "it is an id",
    weight: -100,
    holds: (choice) =>
      isNamedAsId(choice.column) || (strengthOf(choice) === 0 && isRowNumber(choice)),
  },
];

/** `isComplete` says that the columns hold all their values. Throws if two could be the weight. */
export function decideWeight(
  columns: readonly Column[],
  ends: readonly Column[],
  options: ReadOptions,
  line?: number,
  isComplete = true,
): WeightDecision {
  const rest = columns.filter((column) => !ends.includes(column));
  const guess = options.weight === undefined ? bestOf(rest, columns, line) : undefined;
  const weight = options.weight === undefined || options.weight === "none"
    ? guess?.candidate.column
    : pickColumn(columns, "--weight", options.weight, line);
  if (ends.includes(weight!)) throw new InputError("--weight picks an endpoint's column", line);

  const unused = rest.filter((column) => column !== weight);
  const confirm = { weight: weight ? referenceTo(weight, columns) : "none" };
  const message = options.weight === undefined &&
    (weight ? whyDoubtWeight(weight, unused) : whyDoubtNone(unused, isComplete));
  const doubts: Doubt[] = [
    ...message ? [{ message, confirm, line }] : [],
    ...weight?.name && isSimilarityName(weight.name)
      ? similarityDoubts(`the weight is named ${quoted(weight.name)}`, options, line)
      : [],
  ];
  const shown = unused.filter(({ name, present }) => name || present.length > 0).map(titleOf);
  const summary = (weight ? `weight ${titleOf(weight)}` : "every weight 1") +
    (shown.length > 0 ? `; not used: ${listed(shown, 6)}` : "");
  return { weight, summary, options: confirm, evidence: guess?.evidence ?? [], doubts };
}

function bestOf(
  rest: readonly Column[],
  columns: readonly Column[],
  line?: number,
): ReturnType<typeof bestFirst<Choice>>[number] | undefined {
  const choices = rest.map((column) => ({
    column,
    others: rest.filter((other) => other !== column),
  }));
  const [best, next] = bestFirst(choices, WEIGHT_EVIDENCE).filter(({ score }) => score > 0);
  const withUnits = best
    ? undefined
    : rest.find((column) => !isNamedAsId(column) && holdsQuantities(column));
  if (withUnits) {
    throw new InputError(
      `${titleOf(withUnits)} holds values such as ${quoted(withUnits.present[0])}, which are not ` +
        "plain numbers; remove their units to make it the weight, or pass --weight none",
      line,
    );
  }
  if (!best || best.score !== next?.score || !isNumeric(best.candidate.column)) return best;
  throw new InputError(
    `cannot tell which column is the weight among ${describe(columns)}; pass --weight`,
    line,
  );
}

/** A weight that happens to run 1, 2, 3 is still the weight if nothing else could be. */
function isRowNumber({ column, others }: Choice): boolean {
  return numbersRows(column) &&
    (column.name === undefined || others.some((other) => isNumeric(other) && !isNamedAsId(other)));
}

function whyDoubtWeight(weight: Column, unused: readonly Column[]): string | undefined {
  const took = `took ${titleOf(weight)} as the weight`;
  const strength = weightNameStrength(weight.name ?? "");
  const rival = unused.find((column) =>
    holdsQuantities(column) && !isNamedAsId(column) &&
    weightNameStrength(column.name ?? "") >= strength
  );
  if (rival) {
    return `${took}, though ${titleOf(rival)} holds values such as ${quoted(rival.present[0])}; ` +
      "remove their units to use those, or confirm with --weight";
  }
  const isOdd = strength === 0 && (namesNoMeasure(weight.name ?? "") || numbersRows(weight));
  return isOdd
    ? `${took}, though it may measure nothing; --weight confirms it, or --weight none`
    : undefined;
}

function whyDoubtNone(unused: readonly Column[], isComplete: boolean): string | undefined {
  const unexplained = unused.filter((column) =>
    !isNamedAsId(column) &&
    (column.present.length === 0
      ? !isComplete
      : column.numberCount > 0 || (column.name === undefined && column.position > 1))
  );
  return unexplained.length === 0
    ? undefined
    : `every weight is 1, as no column is plainly the weight; not used: ${
      describe(unexplained)
    }; ` +
      "--weight picks one, and --weight none confirms";
}
