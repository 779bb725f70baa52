import type { KindHost } from '../../computed/host.ts';
import { featureCells, type RowReport } from '../../decision/data/routed-table.ts';
import type { NodeRows } from '../../decision/data/tree-rows.ts';
import { type ModelDocument, modelDocument } from '../../decision/document.ts';
import { dataLook } from '../../decision/explain/data-look.ts';
import { featureImportance, type Importance, splitsOn } from '../../decision/explain/importance.ts';
import { type FeatureInput, featureInputs } from '../../decision/explain/inputs.ts';
import {
  type LeafOrder,
  type LeafRule,
  leafRule,
  sizeName,
  sortedEnds,
  treeShape,
} from '../../decision/explain/leaves.ts';
import { ruleOf } from '../../decision/explain/rule.ts';
import type { Model } from '../../decision/model.ts';
import { splitPastedNames } from '../../decision/name-list.ts';
import { NamesError, withNames, withRenamings } from '../../decision/names.ts';
import { matchColumns } from '../../decision/routing/columns.ts';
import { Router } from '../../decision/routing/router.ts';
import { type Trace, Tracer } from '../../decision/routing/trace.ts';
import { contentOfSaved, type Renamings, type SavedState, savedFile } from '../../formats/envelope/envelope.ts';
import type { ReadDocument } from '../../formats/format.ts';
import { mayBeRows } from '../../formats/read.ts';
import { type RowRecord, recordRows } from '../../formats/table/records.ts';
import { readTable, type Table } from '../../formats/table/table.ts';
import type { DataColour } from '../../tree/document/look.ts';
import { type Problem, problemOf } from '../problem.ts';
import { contentOf, type Source } from '../source.ts';
import { type DataChoices, type DataState, Dataset } from './dataset.ts';
import { rulesCsv } from './rules-csv.ts';

/** By the model's own index of each feature and class. */
export interface ModelNames {
  features: string[];
  classes: string[];
}

export interface ModelState extends ModelNames {
  /** As the file has them. */
  original: ModelNames;
  /** By feature: its position in the training data, where the file tells. */
  columns: (number | undefined)[];
  treeCount: number;
  /** What the trees add up to, before any link. */
  scoreName: string;
  /** What a node's size is measured in. */
  sizeName: string;
  data?: DataState;
}

export interface TreeSummary {
  tree: number;
  nodes: number;
  height: number;
  /** The class that it scores, where each tree scores one. */
  class?: number;
}

export interface ExplainedTrace extends Trace {
  /** For each of the path's steps: the condition of the branch that it takes. */
  conditions: (string | undefined)[];
  outputCount: number;
}

const namesOf = ({ features, classes }: Model): ModelNames => ({
  features: features.map(({ name }) => name),
  classes: classes.map(({ name }) => name),
});

/** Answers the page's panels about an open model. Those of its methods that change the cards restyle the view. */
export class ModelService {
  private readonly original: ModelDocument;
  private readonly view: KindHost;
  private document: ModelDocument;
  private routing: { router: Router; tracer: Tracer } | undefined;
  private data: Dataset | undefined;
  private rowsFile: { source: Source; encoding?: string } | undefined;

  private constructor(document: ModelDocument, view: KindHost) {
    this.original = document;
    this.document = document;
    this.view = view;
  }

  static start(document: ReadDocument, view: KindHost): ModelService | undefined {
    // Only `modelDocument` makes documents with a model.
    return document.model && new ModelService(document as ModelDocument, view);
  }

  state(): ModelState {
    const { model } = this.document;
    return {
      ...namesOf(model),
      original: namesOf(this.original.model),
      columns: model.features.map(({ column }) => column),
      treeCount: model.trees.length,
      scoreName: model.link ? 'margin' : model.task === 'classification' ? 'probability' : 'value',
      sizeName: sizeName(this.document.source, this.document.totals),
      data: this.data?.state,
    };
  }

  async save(withRows: boolean): Promise<SavedState> {
    const names = this.document === this.original ? undefined : this.renamingsTo(namesOf(this.document.model));
    if (!withRows || !this.data || !this.rowsFile) return { names };
    const { name, columnOf, target } = this.data.state;
    const columns = this.document.model.features.map((feature, index): [string, number] => [
      feature.name,
      columnOf[index],
    ]);
    return {
      names,
      rows: {
        file: savedFile({ name, content: await contentOf(this.rowsFile.source) }),
        encoding: this.rowsFile.encoding,
        columns,
        target,
      },
    };
  }

  async restore({ names, rows }: SavedState): Promise<boolean> {
    if (names) await this.rename(namesOf(withRenamings(this.original.model, names)));
    if (!rows) return names !== undefined;
    const { name, content } = contentOfSaved(rows.file);
    await this.loadRows(name, typeof content === 'string' ? content : new Blob([content as BlobPart]), rows.encoding);
    const columnByName = new Map(rows.columns);
    const known = (column = -1): number => (column < (this.data?.table.columns.length ?? 0) ? column : -1);
    const columnOf = this.document.model.features.map((feature) => known(columnByName.get(feature.name)));
    await this.chooseColumns({ columnOf, target: known(rows.target) < 0 ? undefined : rows.target });
    return true;
  }

  async rename(names: ModelNames): Promise<void> {
    this.document = modelDocument(withRenamings(this.original.model, this.renamingsTo(names)), this.original);
    this.routing = undefined;
    if (!this.data) return this.restyle();
    // A new name may be the one that a column has.
    const found = matchColumns(this.router, this.data.table).columnOf;
    const { columnOf, target } = this.data.state;
    return this.chooseColumns({
      columnOf: columnOf.map((column, feature) => (column < 0 ? found[feature] : column)),
      target,
    });
  }

  /** Takes a list of names in column or class order, as it was pasted. Gives the reason if it does not fit. */
  async renameByList(what: keyof ModelNames, list: string): Promise<string | undefined> {
    try {
      const names = splitPastedNames(list);
      const named = withNames(
        this.original.model,
        what === 'features' ? { featureNames: names } : { classLabels: names },
      );
      await this.rename({ ...namesOf(this.document.model), [what]: namesOf(named)[what] });
      return undefined;
    } catch (error) {
      if (error instanceof NamesError) return error.reason;
      throw error;
    }
  }

  rule(node: number): string[] {
    return ruleOf(this.document.source, node);
  }

  rules(
    tree: number,
    order: LeafOrder,
    descending: boolean,
    limit: number,
  ): { total: number; rules: (LeafRule & { colour?: DataColour })[] } {
    const { source, totals } = this.document;
    const ends = sortedEnds(source, totals, tree, order, descending);
    return {
      total: ends.length,
      rules: ends
        .slice(0, limit)
        .map((end) => ({ ...leafRule(source, totals, end), colour: this.document.look.colour?.(end) })),
    };
  }

  /** With a byte order mark, without which Excel garbles the signs. */
  rulesCsv(): Blob | Problem {
    try {
      return new Blob(['\ufeff', ...rulesCsv(this.document.source, this.document.totals)], { type: 'text/csv' });
    } catch (error) {
      return problemOf(error);
    }
  }

  importance(): Importance {
    return featureImportance(this.document.source, this.document.totals);
  }

  /** Marks the splits on a feature, and gives the trees that have any. */
  markSplitsOn(feature: number | undefined): number[] {
    const splits = feature === undefined ? undefined : splitsOn(this.document.source, feature);
    this.view.mark(splits);
    return [...new Set(splits?.map(this.document.treeOf))].sort((a, b) => a - b);
  }

  trees(): TreeSummary[] {
    const { model, source } = this.document;
    return model.trees.map((_, tree) => ({
      tree,
      ...treeShape(source, tree),
      class: this.classOfTree(tree),
    }));
  }

  classOfTree(tree: number): number | undefined {
    const { classes, trees } = this.document.model;
    return classes.length > 2 ? trees[tree].group : undefined;
  }

  inputs(): FeatureInput[] {
    return featureInputs(this.document.source);
  }

  trace(cells: string[], tree: number): ExplainedTrace {
    const trace = this.routed.tracer.trace(cells, { tree, decimalComma: this.data?.table.decimalComma });
    const conditions = trace.path.steps.map(({ next }) =>
      next === undefined ? undefined : this.document.look.edge?.(next).chip,
    );
    return { ...trace, conditions, outputCount: this.router.outputs.count };
  }

  /** Is this content rows for the model, or a tree of its own? */
  async judge(source: Source): Promise<'rows' | 'tree' | 'unclear'> {
    const content = await contentOf(source);
    if (!(await mayBeRows(content))) return 'tree';
    const table = await this.readRows(content).catch(() => undefined);
    return table && matchColumns(this.router, table).confidence === 'sure' ? 'rows' : 'unclear';
  }

  async loadRows(name: string, source: Source, encoding?: string): Promise<Problem | undefined> {
    try {
      this.data = await Dataset.route(name, await this.readRows(await contentOf(source), encoding), this.router);
      this.rowsFile = { source, encoding };
      this.restyle();
      return undefined;
    } catch (error) {
      return problemOf(error);
    }
  }

  async chooseColumns(choices: DataChoices): Promise<void> {
    this.data &&= await Dataset.route(this.data.state.name, this.data.table, this.router, choices);
    this.restyle();
  }

  removeRows(): void {
    this.data = undefined;
    this.restyle();
  }

  rowsAt(node: number, limit: number): (NodeRows & { rows: RowReport[] }) | undefined {
    const rows = this.data?.rowsIn(this.document.treeOf(node));
    return rows && { ...rows.at(node), rows: rows.page(node, 0, limit) };
  }

  /** A row's cells by feature, as `trace` takes them. */
  cellsOf(row: number): string[] {
    return this.data ? featureCells(this.data.routed, row) : [];
  }

  /** The same for values by name, or in column order. A feature that is not given is missing. */
  cellsOfRecord(record: RowRecord): string[] {
    const rows = recordRows([record]);
    return Array.from(matchColumns(this.router, rows).columnOf, (column) => String(rows.columns[column]?.[0] ?? ''));
  }

  private get routed(): { router: Router; tracer: Tracer } {
    if (!this.routing) {
      const router = new Router(this.document);
      this.routing = { router, tracer: new Tracer(router) };
    }
    return this.routing;
  }

  private get router(): Router {
    return this.routed.router;
  }

  private renamingsTo(names: ModelNames): { features: Renamings; classes: Renamings } {
    const original = namesOf(this.original.model);
    const pairs = (what: keyof ModelNames): Renamings =>
      original[what].map((name, index) => [name, names[what][index]]);
    return { features: pairs('features'), classes: pairs('classes') };
  }

  private readRows(content: string | Uint8Array, encoding?: string): Promise<Table> {
    return readTable(content, { names: namesOf(this.document.model).features, encoding });
  }

  private restyle(): void {
    const { document, data } = this;
    this.view.restyle(data ? { ...document, look: dataLook(document, (tree) => data.rowsIn(tree)) } : document);
  }
}
