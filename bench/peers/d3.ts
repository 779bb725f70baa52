// A tree drawn with d3 in the plain way, with an SVG element for each link, dot and label.

import { hierarchy, tree } from 'd3-hierarchy';
import { select } from 'd3-selection';
import { linkVertical } from 'd3-shape';
import type { Named } from '../trees.ts';
import { onFile } from './on-file.ts';

onFile((data, into) => {
  const root = tree<Named>().nodeSize([60, 90])(hierarchy(data));
  const svg = select(into)
    .append('svg')
    .attr('width', innerWidth)
    .attr('height', innerHeight - 50);
  const drawing = svg.append('g').attr('transform', `translate(${innerWidth / 2} 30)`);
  const curve = linkVertical();
  drawing
    .selectAll('path')
    .data(root.links())
    .join('path')
    .attr('fill', 'none')
    .attr('stroke', 'grey')
    .attr('d', ({ source, target }) => curve({ source: [source.x, source.y], target: [target.x, target.y] }));
  const nodes = drawing
    .selectAll('g')
    .data(root.descendants())
    .join('g')
    .attr('transform', ({ x, y }) => `translate(${x} ${y})`);
  nodes.append('circle').attr('r', 3);
  nodes.append('text').text(({ data }) => data.name);
});
