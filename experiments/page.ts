/** Puts a study's findings between its markers in docs/experiments.md. */
import { readFileSync, renameSync, writeFileSync } from 'node:fs';
import { cpus, loadavg } from 'node:os';
import { drawCharts } from './chart.js';
import type { Findings } from './study.js';

const DOCS = new URL('../docs/', import.meta.url);

export interface Section {
  readonly name: string;
  readonly markdown: string;
  readonly svg?: string;
}

export function render(name: string, { blocks, charts, isTimed }: Findings): Section {
  const picture = `![${charts.map(({ title }) => title).join('; ')}](experiments-${name}.svg)`;
  const machine = `${cpus()[0]?.model}, ${cpus().length} cores at a load of ${loadavg()[0].toFixed(1)}`;
  const parts = [
    ...(charts.length > 0 ? [picture] : []),
    ...blocks,
    ...(isTimed ? [`_${machine}, Node ${process.versions.node}._`] : []),
  ];
  return { name, markdown: parts.join('\n\n'), svg: charts.length > 0 ? drawCharts(charts) : undefined };
}

export function publish({ name, markdown, svg }: Section): void {
  const page = readFileSync(new URL('experiments.md', DOCS), 'utf8');
  const [opening, closing] = [`<!-- begin ${name} -->`, `<!-- end ${name} -->`];
  const [start, end] = [page.indexOf(opening), page.indexOf(closing)];
  if (start < 0 || end < start) throw new Error(`docs/experiments.md lacks ${opening} or ${closing}`);
  if (svg) replace(`experiments-${name}.svg`, svg);
  replace('experiments.md', `${page.slice(0, start)}${opening}\n\n${markdown}\n\n${page.slice(end)}`);
}

function replace(name: string, text: string): void {
  const draft = new URL(`${name}.tmp`, DOCS);
  writeFileSync(draft, text);
  renameSync(draft, new URL(name, DOCS));
}
