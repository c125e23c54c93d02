import { runsOnlyOnTargets } from '../shared/dead-code.js';
import { settledBranches } from '../shared/settled-branches.js';
import { decideComparison, versionTuple } from '../shared/version-order.js';
import { defineDjangoRewrite } from './shared/define.js';

const boundOf = versionTuple(['django.VERSION'], (file) => file.settings.targets.libraries.django);

export default defineDjangoRewrite({
  id: 'django-version-check',
  why: 'Every supported Django takes the same side of this version check.',
  since: '1.0',
  appliesTo: runsOnlyOnTargets,
  ...settledBranches({ words: ['VERSION'], needs: ['django'] }, (node, file) =>
    decideComparison(node, file, boundOf),
  ),
});
