import type { Family, ReturnTable } from '../../src/engine/api/index.js';
import { within } from './shared/places.js';

const TREES = 'xml.etree.ElementTree';
const ELEMENT = `${TREES}.Element`;

function giving(result: string, ...names: string[][]): ReturnTable {
  return Object.fromEntries(names.flat().map((name) => [name, result]));
}

export default {
  loadedWithPackage: ['os.path'],
  spareAliases: { 'datetime.timezone': 'dt_timezone' },
  returns: [
    giving(
      'logging.Logger',
      within('logging', 'getLogger root Logger.getChild Logger.parent LoggerAdapter.logger'),
      within('multiprocessing', 'get_logger log_to_stderr'),
      within('tornado.log', 'access_log app_log gen_log'),
      within('flask', 'Flask.logger current_app.logger'),
      within('celery.utils.log', 'get_logger get_task_logger'),
    ),
    // These are functions, although they are spelled like classes.
    giving('typing.IO', within('tempfile', 'TemporaryFile')),
    giving('tempfile._TemporaryFileWrapper', within('tempfile', 'NamedTemporaryFile')),
    giving('_thread.LockType', within('threading', 'Lock')),
    giving('multiprocessing.managers.SyncManager', within('multiprocessing', 'Manager')),
    giving('multiprocessing.sharedctypes.Synchronized', within('multiprocessing', 'Value')),
    giving('threading.Thread', within('threading', 'current_thread currentThread main_thread')),
    giving(
      'pathlib.Path',
      within(
        'pathlib.Path',
        '__truediv__ joinpath parent resolve absolute expanduser with_name with_suffix with_stem cwd home',
      ),
    ),
    giving(
      ELEMENT,
      within(TREES, 'fromstring fromstringlist XML SubElement'),
      within(`${TREES}.ElementTree`, 'getroot find parse'),
      within(ELEMENT, 'find __iter__'),
    ),
    giving(
      `list[${ELEMENT}]`,
      ...[ELEMENT, `${TREES}.ElementTree`].map((owner) =>
        within(owner, 'findall iter iterfind getchildren getiterator'),
      ),
    ),
    giving(
      'importlib.machinery.ModuleSpec',
      within('importlib.util', 'find_spec spec_from_file_location'),
    ),
    {
      'array.array': 'array.array',
      'gettext.translation': 'gettext.GNUTranslations',
      'importlib.machinery.ModuleSpec.loader': 'importlib.abc.Loader',
      'struct.pack': 'builtins.bytes',
      'threading.enumerate': 'list[threading.Thread]',
      'threading.Timer.finished': 'threading.Event',
      [`${TREES}.parse`]: `${TREES}.ElementTree`,
      'zipimport.zipimporter': 'zipimport.zipimporter',
    },
  ],
} satisfies Family;
