import { clean, lines } from '../../support/clean.js';

const LOGS = lines('import logging', 'log = logging.getLogger(__name__)');
const WARN = lines(LOGS, 'def retry():', '    log.warn("again")');
const WORKER = lines(
  'import logging',
  'class Worker:',
  '    def __init__(self):',
  '        self.log = logging.getLogger(__name__)',
  '    def retry(self):',
  '        self.log.warn("again")',
);
const LABEL = lines(
  'import threading',
  'def label(t: threading.Thread):',
  '    return t.getName()',
);
const NOW = lines('from datetime import datetime', 'def now():', '    return datetime.utcnow()');
const CASE = lines(
  'from base import Base',
  'class Sums(Base):',
  '    def test(self):',
  '        self.assertEquals(1, 1)',
);
const MIXIN = lines('class Checks:', '    def test(self):', '        self.assertEquals(1, 1)');
const RUN = lines('import subprocess', 'subprocess.run(a, universal_newlines=True)');
const MOCK = 'from unittest import mock\n';

function cleanAmong(text: string, others: Record<string, string>) {
  return clean(text, { path: 'app.py', python: '3.12', others });
}

test.each([
  ['an imported logger', 'from logs import log\nlog.warn("a")\n', { 'logs.py': LOGS }, '.warning('],
  [
    "a base class's logger",
    'from base import Worker\nclass Mine(Worker):\n    def run(self):\n        self.log.warn("a")\n',
    { 'base.py': WORKER },
    '.warning(',
  ],
  [
    'a logger from a factory',
    'import logs\nlogs.make().warn("a")\n',
    { 'logs.py': 'import logging\ndef make():\n    return logging.getLogger("a")\n' },
    '.warning(',
  ],
  [
    "a logger, where a test mocks another module's",
    WARN,
    { 'other.py': LOGS, 'test_other.py': `${MOCK}mock.patch("other.log")\n` },
    '.warning(',
  ],
  [
    'a logger, beside an unrelated `warn`',
    WARN,
    { 'other.py': 'class Report:\n    def warn(self): ...\n' },
    '.warning(',
  ],
  [
    'a test case whose base is elsewhere',
    CASE,
    { 'base.py': 'import unittest\nclass Base(unittest.TestCase): ...\n' },
    'assertEqual(',
  ],
  [
    "a test case under another library's base",
    CASE,
    { 'base.py': 'import kit\nclass Base(kit.ShopTest): ...\n' },
    'assertEqual(',
  ],
  [
    'a mixin whose test cases are elsewhere',
    MIXIN,
    { 'test_a.py': 'import unittest, app\nclass A(app.Checks, unittest.TestCase): ...\n' },
    'assertEqual(',
  ],
  [
    'a thread whose class is elsewhere',
    'from pool import Worker\nWorker().setDaemon(True)\n',
    { 'pool.py': 'import threading\nclass Worker(threading.Thread): ...\n' },
    '.daemon = True',
  ],
  [
    'a parser that another file returns',
    'from conf import parser\nparser().readfp(stream)\n',
    { 'conf.py': 'import configparser\ndef parser():\n    return configparser.ConfigParser()\n' },
    '.read_file(',
  ],
  [
    'an element that another file parses',
    'from feed import root\nfor item in root.findall("a"):\n    print(item.getchildren())\n',
    { 'feed.py': 'from xml.etree import ElementTree\nroot = ElementTree.parse(a).getroot()\n' },
    'list(item)',
  ],
  [
    'a handler of rmtree from another file',
    'import shutil\nfrom disk import retry\nshutil.rmtree(a, onerror=retry)\n',
    { 'disk.py': 'def retry(act, path, _):\n    act(path)\n' },
    'onexc=retry',
  ],
  [
    'utcnow, beside an unrelated method of that name',
    NOW,
    { 'clock.py': 'class Clock:\n    @classmethod\n    def utcnow(cls): ...\n' },
    'datetime.now(',
  ],
  [
    "utcnow, where a test mocks another module's clock",
    NOW,
    {
      'other.py': NOW,
      'test_a.py': `${MOCK}import app\nwith mock.patch("other.datetime") as fake:\n    fake.utcnow.return_value = 1\n`,
    },
    'datetime.now(',
  ],
])('cleans %s', (_, text, others, expected) => {
  expect(cleanAmong(text, others).text).toContain(expected);
});

test.each([
  ['an assigned mock', WARN, `${MOCK}import app\napp.log = mock.Mock()\n`, 3],
  ['an assigned method', WARN, `${MOCK}from app import log\nlog.warn = mock.Mock()\n`, 3],
  ['an assigned fake', WARN, 'import app as module\nmodule.log = Recorder()\n', 2],
  ['monkeypatch', WARN, 'import app\nmonkeypatch.setattr(app, "log", fake)\n', 2],
  ['a patched factory', WORKER, `${MOCK}mock.patch("app.logging.getLogger")\n`, 2],
  ['a patched attribute', WORKER, `${MOCK}import app\nmock.patch.object(worker, "log")\n`, 3],
  ['an assigned attribute', WORKER, `${MOCK}import app\nworker.log = mock.MagicMock()\n`, 3],
  ['a formatted target', RUN, `${MOCK}NAME = "app"\nmock.patch(f"{NAME}.subprocess.run")\n`, 3],
  ['a joined target', RUN, `${MOCK}NAME = "app."\nmock.patch(NAME + "subprocess")\n`, 3],
  [
    'an override under a second name',
    LABEL,
    'import threading as th\nBase = th.Thread\nclass A(Base):\n    def getName(self): ...\n',
    4,
  ],
  [
    'an override in a mixin',
    LABEL,
    'from threading import Timer\nclass M:\n    def getName(self): ...\nclass A(M, Timer): ...\n',
    3,
  ],
  [
    'a subclass with its own old assertion',
    'import unittest\nclass Base(unittest.TestCase):\n    def check(self):\n        self.failIf(0)\n',
    'import app\nclass A(app.Base):\n    def failIf(self, a): ...\n',
    3,
  ],
  [
    'a subclass with its own new assertion',
    'import unittest\nclass Base(unittest.TestCase):\n    def check(self):\n        self.failIf(0)\n',
    'import app\nclass A(app.Base):\n    def assertFalse(self, a): ...\n',
    3,
  ],
  [
    "a subclass's `warning` that super() would skip",
    'import logging\nclass Base(logging.Logger):\n    def note(self):\n        super().warn("a")\n',
    'import app\nclass A(app.Base):\n    def warning(self, a): ...\n',
    3,
  ],
  ['a fake clock', NOW, 'class Frozen:\n    @staticmethod\n    def utcnow(): ...\n', 3],
  [
    'a mocked clock on a computed module',
    NOW,
    `${MOCK}import app\nwith mock.patch.object(module, "datetime") as fake:\n    fake.utcnow.return_value = 1\n`,
    4,
  ],
])('holds a change back for %s, and names the place', (_, text, test, line) => {
  const result = cleanAmong(text, { 'test_app.py': test });
  expect(result.text).toBe(text);
  expect(result.notices.map(({ message }) => message).join()).toContain(`test_app.py:${line}`);
});

test.each([
  [
    "a base's own assertion",
    CASE,
    'import unittest\nclass Base(unittest.TestCase):\n    def assertEquals(self, a, b): ...\n',
  ],
  [
    'a logger of another class',
    'from base import log\nlog.warn("a")\n',
    'class Log:\n    def warn(self, a): ...\nlog = Log()\n',
  ],
  [
    "Twisted's logger",
    'from base import log\nlog.warn("a")\n',
    'from twisted.logger import Logger\nlog = Logger()\n',
  ],
  [
    'a visitor whose base handles constants',
    'from base import Base\nclass A(Base):\n    def visit_Str(self, node): ...\n',
    'import ast\nclass Base(ast.NodeVisitor):\n    def visit_Constant(self, node): ...\n',
  ],
])('neither changes nor lists %s', (_, text, base) => {
  expect(cleanAmong(text, { 'base.py': base })).toMatchObject({ text, notices: [] });
});

test('lists an assertion in a mixin that nothing in the repository uses', () => {
  expect(cleanAmong(MIXIN, {})).toMatchObject({ text: MIXIN, notices: [{ level: 'unsafe' }] });
});
