import {
  argumentsOf,
  callOf,
  isBehindFeatureTest,
  memberVisitor,
  py,
  removeElement,
  replace,
  safe,
  safeUnless,
  stringValue,
  unknownReceiver,
  type Finding,
  type Node,
  type PythonFile,
} from '../../src/engine/api/index.js';
import { defineDjangoRewrite } from './shared/define.js';
import { lastWord } from './shared/names.js';
import { TEST_CASES } from './shared/tests.js';

const OF_FORM = ['response', 'form', 'field', 'errors'];
const OF_FORMSET = ['response', 'formset', 'form_index', 'field', 'errors'];
const ASSERTIONS = ['assertFormError', 'assertFormsetError', 'assertFormSetError'];

/** With a `msg_prefix`, the new form has as many arguments as the old. Undefined if it may be either. */
function takesResponse(
  call: Node,
  parameters: readonly string[],
  file: PythonFile,
): boolean | undefined {
  const { all, positional, keywords, value } = argumentsOf(call);
  const [first] = positional;
  if (keywords.has('response')) return true;
  if (!first || all.length - Number(keywords.has('msg_prefix')) < parameters.length) return false;
  if (all.length > parameters.length || keywords.size > 0) return true;
  // The new form has a number there for a formset, and ends in a string.
  if (parameters === OF_FORMSET && stringValue(value('formset', 1))) return true;
  if (all.at(-1)?.is('list', 'none')) return true;
  const origin = file.valueOf(first) ?? first;
  if (/resp(onse)?\d*(_|$)|^(r|res)\d*$/i.test(lastWord(first)) || /\bclient\./.test(origin.text))
    return true;
  return /form/i.test(first.text) ? false : undefined;
}

function check(callee: Node, file: PythonFile): Finding | undefined {
  const call = callOf(callee);
  if (!call || argumentsOf(call).hasSplat) return undefined;
  const name = file.qualifiedName(callee) ?? lastWord(callee);
  const parameters = name.endsWith('FormError') ? OF_FORM : OF_FORMSET;
  const { keywords, value } = argumentsOf(call);
  const isOld = takesResponse(call, parameters, file);
  const present = isOld === false ? parameters.slice(1) : parameters;
  const errors = value('errors', present.length - 1);
  const noErrors = errors?.is('none') ? [replace(errors, '[]')] : [];
  if (isOld === false) return noErrors.length > 0 ? safe(...noErrors) : undefined;
  const [response, form] = parameters.map((parameter, index) => value(parameter, index));
  if (!response || !form) return undefined;
  // Whichever of the two is passed by keyword goes, or loses its place.
  const [kept, dropped] = keywords.has(parameters[1] ?? '')
    ? [form, keywords.get('response') ?? response]
    : [response, form];
  return safeUnless(
    isOld === undefined && unknownReceiver(response, ['HttpResponse']),
    replace(kept, py`${response}.context[${form}]`),
    removeElement(dropped),
    ...noErrors,
  );
}

export default defineDjangoRewrite({
  id: 'django-assert-form-error',
  why: 'The form assertions take the form itself, not a response and a name.',
  since: '4.1',
  gone: '5.0',
  visitors: () => [
    memberVisitor({ ...TEST_CASES, names: ASSERTIONS }, ({ node }, file) =>
      isBehindFeatureTest(node) ? undefined : check(node, file),
    ),
    { looksAt: { names: ASSERTIONS.map((name) => `pytest_django.asserts.${name}`) }, check },
  ],
});
