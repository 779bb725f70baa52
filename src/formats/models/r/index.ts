import type { Format } from '../../format.ts';
import { getTree } from './get-tree.ts';
import { party } from './party.ts';
import { partykit } from './partykit.ts';
import { rpart } from './rpart.ts';
import { treeInfo } from './tree-info.ts';

export const rFormats: Format[] = [rpart, partykit, party, getTree, treeInfo];
