function wordSet(words: string): ReadonlySet<string> {
  return new Set(words.trim().split(/\s+/));
}

/** Names that need no binding in some version of Python 3. */
export const BUILTINS = wordSet(`
  ArithmeticError AssertionError AttributeError BaseException BaseExceptionGroup BlockingIOError
  BrokenPipeError BufferError BytesWarning ChildProcessError ConnectionAbortedError
  ConnectionError ConnectionRefusedError ConnectionResetError DeprecationWarning EOFError
  Ellipsis EncodingWarning EnvironmentError Exception ExceptionGroup False FileExistsError
  FileNotFoundError FloatingPointError FutureWarning GeneratorExit IOError ImportError
  ImportWarning IndentationError IndexError InterruptedError IsADirectoryError KeyError
  KeyboardInterrupt LookupError MemoryError ModuleNotFoundError NameError None
  NotADirectoryError NotImplemented NotImplementedError OSError OverflowError
  PendingDeprecationWarning PermissionError ProcessLookupError PythonFinalizationError
  RecursionError ReferenceError ResourceWarning RuntimeError RuntimeWarning StopAsyncIteration
  StopIteration SyntaxError SyntaxWarning SystemError SystemExit TabError TimeoutError True
  TypeError UnboundLocalError UnicodeDecodeError UnicodeEncodeError UnicodeError
  UnicodeTranslateError UnicodeWarning UserWarning ValueError Warning WindowsError
  ZeroDivisionError _IncompleteInputError __annotations__ __build_class__ __builtins__ __class__
  __debug__ __doc__ __file__ __import__ __loader__ __module__ __name__ __package__ __path__
  __qualname__ __spec__ abs aiter all anext any ascii bin bool breakpoint bytearray bytes
  callable chr classmethod compile complex copyright credits delattr dict dir divmod enumerate
  eval exec exit filter float format frozendict frozenset getattr globals hasattr hash help hex
  id input int isinstance issubclass iter len license list locals map max memoryview min next
  object oct open ord pow print property quit range repr reversed round sentinel set setattr
  slice sorted staticmethod str sum super tuple type vars zip
`);

/** Top-level modules of some version of Python 3. */
const STANDARD_MODULES = wordSet(`
  __future__ _thread abc aifc annotationlib antigravity argparse array ast asynchat asyncio
  asyncore atexit audioop base64 bdb binascii binhex bisect builtins bz2 cProfile calendar cgi
  cgitb chunk cmath cmd code codecs codeop collections colorsys compileall compression
  concurrent configparser contextlib contextvars copy copyreg crypt csv ctypes curses
  dataclasses datetime dbm decimal difflib dis distutils doctest email encodings ensurepip enum
  errno faulthandler fcntl filecmp fileinput fnmatch formatter fractions ftplib functools gc
  genericpath getopt getpass gettext glob graphlib grp gzip hashlib heapq hmac html http idlelib
  imaplib imghdr imp importlib inspect io ipaddress itertools json keyword lib2to3 linecache
  locale logging lzma mailbox mailcap marshal math mimetypes mmap modulefinder msilib msvcrt
  multiprocessing netrc nis nntplib nt ntpath nturl2path numbers opcode operator optparse os
  ossaudiodev parser pathlib pdb pickle pickletools pipes pkgutil platform plistlib poplib posix
  posixpath pprint profile pstats pty pwd py_compile pyclbr pydoc pydoc_data pyexpat queue
  quopri random re readline reprlib resource rlcompleter runpy sched secrets select selectors
  shelve shlex shutil signal site smtpd smtplib sndhdr socket socketserver spwd sqlite3
  sre_compile sre_constants sre_parse ssl stat statistics string stringprep struct subprocess
  sunau symtable sys sysconfig syslog tabnanny tarfile telnetlib tempfile termios textwrap this
  threading time timeit tkinter token tokenize tomllib trace traceback tracemalloc tty turtle
  turtledemo types typing unicodedata unittest urllib uu uuid venv warnings wave weakref
  webbrowser winreg winsound wsgiref xdrlib xml xmlrpc zipapp zipfile zipimport zlib zoneinfo
`);

export function isStandardModule(module: string): boolean {
  // The id of a file such as `queue.py:` is no module name.
  return STANDARD_MODULES.has(module.split('.', 1)[0] ?? '') && !module.includes('.py:');
}

/** The builtins that some module of the standard library redefines under a star import. */
const REDEFINED_BUILTINS: Record<string, RegExp> = {
  open: /^(aifc|bz2|codecs|dbm|gzip|lzma|os|ossaudiodev|posix|shelve|sunau|tarfile|tokenize|wave|webbrowser)$/,
  pow: /^(math|operator)$/,
  abs: /^operator$/,
  compile: /^(re|py_compile|sre_compile)$/,
  filter: /^(fnmatch|curses)$/,
  repr: /^reprlib$/,
  enumerate: /^threading$/,
  input: /^fileinput$/,
  TimeoutError: /^(asyncio|multiprocessing|concurrent)/,
  Warning: /^sqlite3/,
  str: /^locale$/,
  format: /^locale$/,
  property: /^enum$/,
  slice: /^ast$/,
  Ellipsis: /^ast$/,
  max: /^audioop$/,
  exit: /^sys$/,
};
/** Modules that have a member of their own name, which a star import may pass on. */
const SELF_NAMED = new Set([
  'array',
  'copy',
  'datetime',
  'glob',
  'random',
  'select',
  'socket',
  'time',
]);

/** Whether `from module import *` of a standard module gives a builtin's name another meaning. */
export function redefinesBuiltin(module: string, name: string): boolean {
  return Object.hasOwn(REDEFINED_BUILTINS, name) && REDEFINED_BUILTINS[name]?.test(module) === true;
}

export function standardStarMayBind(module: string, name: string): boolean {
  return !BUILTINS.has(name) || redefinesBuiltin(module, name);
}

export function hasMemberOfOwnName(module: string): boolean {
  return SELF_NAMED.has(module);
}
