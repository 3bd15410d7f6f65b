/** Terminals and existing links, from their files to the trees that they ask for. */
import { partsOf } from "../algorithms/lines/packed_line.ts";
import { InputError, UsageError } from "../core/errors.ts";
import type { Forest, LineGeometry } from "../core/network.ts";
import type { Pair } from "../core/problem.ts";
import { counted, listed, option, quoted } from "../core/wording.ts";
import { areOtherSystems } from "../formats/reference_systems.ts";
import type { LineLayer } from "../formats/reader.ts";
import { type Built, withBuilt } from "../pipeline/existing.ts";
import type { GraphRead } from "../pipeline/graph_list.ts";
import type { Host, NamedInput } from "../pipeline/host.ts";
import type { Overlay } from "../pipeline/lines/join_layers.ts";
import type { ReadSettings } from "../pipeline/read.ts";
import { type Existing, readExisting, TerminalsFile } from "../pipeline/read_places.ts";
import type { Solver } from "../pipeline/solver.ts";
import { checkSteinerOptions, steinerForest } from "../pipeline/steiner.ts";

export interface PlanOptions {
  /** Whether only the terminals are to be joined. */
  readonly isSteiner?: boolean;
  readonly terminals?: NamedInput;
  readonly existing?: readonly NamedInput[];
  readonly effort?: number;
}

export class Planner {
  readonly #options: PlanOptions;
  readonly #settings: ReadSettings;
  readonly #existing: Existing;
  readonly #terminals: TerminalsFile | undefined;
  #hasSites = false;

  static async open(options: PlanOptions, settings: ReadSettings): Promise<Planner> {
    if (options.isSteiner) checkSteinerOptions({ ...settings, ...options });
    return new Planner(options, settings, await readExisting(options.existing ?? [], settings));
  }

  private constructor(options: PlanOptions, settings: ReadSettings, existing: Existing) {
    this.#options = options;
    this.#settings = settings;
    this.#existing = existing;
    this.#terminals = options.terminals && new TerminalsFile(options.terminals, settings);
  }

  /** What joining a layer of lines must know. */
  overlayFor = async (layer: LineLayer): Promise<Overlay> => {
    const sites = await this.#terminals?.sites(layer);
    this.#hasSites = sites !== undefined;
    return { sites, existing: this.#existingLines(layer.system) };
  };

  /** The tree of a graph that was read: whole for a Steiner tree, and else as its forest. */
  async forestOf(graph: GraphRead, solver: Solver, host: Host): Promise<Forest> {
    const { result, lines } = graph;
    const { isSteiner, effort } = this.#options;
    const { warn } = this.#settings;
    const grid = lines || !result.positions
      ? []
      : this.#existingLines(result.positions.system).flat();
    const built = await this.#builtFor(graph, grid);
    const forest = isSteiner
      ? steinerForest(result, await this.#terminalsOf(graph, built), built, solver, {
        effort,
        warn,
        onProgress: host.onSolving,
      })
      : withBuilt(result, built, solver);
    return {
      ...forest,
      backdrop: { existing: grid.map((positions) => ({ positions })), unused: [] },
    };
  }

  #existingLines(system?: string): LineGeometry[] {
    const other = this.#existing.layers.find((layer) => areOtherSystems(layer.system, system));
    if (other) {
      throw new InputError(
        `the existing lines are in ${other.system}, and the rest is in ${system}`,
      );
    }
    return this.#existing.layers.flatMap(({ lines }) =>
      lines.map(({ drawing }) => partsOf(drawing))
    ).filter((
      { length },
    ) => length > 0);
  }

  async #builtFor({ result, lines, logs }: GraphRead, grid: LineGeometry): Promise<Built> {
    const { positions, vertices } = result;
    const pairs = [...this.#existing.pairs, ...positions ? [] : this.#pairsOfLines()];
    const strangers = [...new Set(pairs.flat())].filter((label) => vertices.find(label) < 0).sort();
    if (strangers.length > 0) {
      this.#settings.warn(
        `${option("existing")} adds ${counted(strangers.length, "vertex", "vertices")} that the ` +
          `graph does not have: ${listed(strangers.map(quoted))}`,
      );
    }
    if (grid.length === 0) return { pairs: [...pairs, ...lines?.existingPairs ?? []] };
    const isOnMap = positions!.dimensions === 2 && positions!.keys.length === vertices.count &&
      /^(euclidean|great-circle)$/.test(logs[0].options.metric ?? "");
    if (!isOnMap) {
      throw new UsageError(
        `existing lines go with points of two coordinates, under ${
          option("metric", "euclidean", "great-circle")
        }`,
      );
    }
    const among = (await import("../pipeline/lines/grid.ts")).gridAmong(
      result,
      grid,
      this.#settings.warn,
    );
    return { ...among, pairs: [...pairs, ...among.pairs] };
  }

  /** A graph that is not on a map can use existing lines only by the names of their ends. */
  #pairsOfLines(): Pair[] {
    return this.#existing.layers.flatMap(({ lines }) => lines).map(({ ends }) => {
      if (ends) return ends;
      throw new UsageError(
        "existing lines go with lines or points; for this graph, list pairs of vertices",
      );
    });
  }

  async #terminalsOf(
    { result, terminals }: GraphRead,
    { pairs }: Built,
  ): Promise<readonly string[]> {
    if (this.#terminals && !this.#hasSites) {
      const added = new Set(pairs.flat());
      return await this.#terminals.labels((label) =>
        result.vertices.find(label) >= 0 || added.has(label)
      );
    }
    if (terminals) return terminals;
    if (this.#terminals) throw new InputError("the file of terminals holds no site");
    throw new UsageError(
      `a Steiner tree needs ${option("terminals")}: the vertices or the sites to join`,
    );
  }
}
