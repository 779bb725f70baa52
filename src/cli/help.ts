import { formatIds, PAGE_CHOICES, VIEW_IDS, writers } from '../engine/headless.ts';

export const HELP = `Espalier draws trees and decision trees.

Usage
  espalier [FILE] [--port N] [--no-open]   Explore FILE in the browser
  espalier info FILE [--json]              Count its trees, nodes, leaves and levels
  espalier convert FILE --to FORMAT        Write it in another form
  espalier predict MODEL ROWS [--json]     Predict each row of a CSV file, as CSV or JSON
  espalier explain MODEL ROWS [--json]     Give each feature's SHAP value for each row
  espalier dependence MODEL [ROWS] --feature NAME [--at=V,V] [--json]
                                           Give the mean output as one feature changes

FILE, MODEL or ROWS may be - for standard input.

Reading, with any command
  --format ID          Read as this format, in place of detection
  --features A,B,…     Names for a model's features
  --classes A,B,…      Names for a model's classes
  --groups K           The class count, where a model's file lacks it
  --prune ALPHA        Prune a tree or a forest, as scikit-learn's ccp_alpha does
  --set KEY=VALUE      An option of the reader, such as children=reports

Converting
  --to FORMAT          ${writers.map(({ id }) => id).join(', ')}, pdf, sql, html, espalier
  -o, --output OUT     Write to OUT. Without --to, its extension decides
  --tree N             Only tree N, counting from 0
  --depth N            Only the levels down to N
  --layout L           ${VIEW_IDS.join(', ')}
  --direction D        down or right
  --density D          compact (a line of text for a node) or cards
  --records R          on (leaves are rows of their parent's card) or off
  --fields A,B,…       Details to show on the cards. sum:A is a subtree's total, sum:nodes its count
  --theme T            light or dark (svg, pdf, html)
  --page P             Fit to ${PAGE_CHOICES} (svg, pdf)
  --title TEXT         A title above the tree (svg, pdf)

Formats
${formatIds.join(', ').replace(/(.{1,76})(?: |$)/g, '  $1\n')}
Exit status: 0 done, 1 bad input, 2 bad usage.
`;
