id: removed-apis
why: These parts of the standard library are removed, and a person must choose what replaces them.
rename:
  os.stat_float_times:
    gone: '3.7'
    advice: Times are always floats. Index the result of `os.stat` for an integer.
  ntpath.splitunc: &splitunc
    gone: '3.7'
    advice: Use `os.path.splitdrive`.
  os.path.splitunc: *splitunc
  time.clock:
    gone: '3.8'
    advice: Use `time.perf_counter` for elapsed time, or `time.process_time` for processor time.
  platform.linux_distribution: &linux_distribution
    gone: '3.8'
    advice: Use the distro package, or `platform.freedesktop_os_release` from Python 3.10.
  platform.dist: *linux_distribution
  sys.set_coroutine_wrapper: &set_coroutine_wrapper
    gone: '3.8'
    advice: Use `sys.set_coroutine_origin_tracking_depth` to trace coroutines.
  sys.get_coroutine_wrapper: *set_coroutine_wrapper
  plistlib.readPlist: &readPlist
    gone: '3.9'
    advice: Open the file in binary mode, and use `plistlib.load` or `plistlib.dump`.
  plistlib.writePlist: *readPlist
  plistlib.Data:
    gone: '3.9'
    advice: Use `bytes`.
  sys.getcheckinterval: &getcheckinterval
    gone: '3.9'
    advice: Use `sys.getswitchinterval` and `sys.setswitchinterval`, which count seconds.
  sys.setcheckinterval: *getcheckinterval
  sys.callstats:
    gone: '3.9'
    advice: Use `cProfile`.
  inspect.formatargspec:
    gone: '3.11'
    advice: Use `str(inspect.signature(function))`.
  inspect.ArgSpec:
    gone: '3.11'
    advice: Use `inspect.FullArgSpec` or `inspect.Signature`.
  gettext.lgettext: &lgettext
    gone: '3.11'
    advice: Use the functions that return text, such as `gettext`, and encode the result.
  gettext.lngettext: *lgettext
  gettext.ldgettext: *lgettext
  gettext.ldngettext: *lgettext
  gettext.bind_textdomain_codeset: *lgettext
  binascii.a2b_hqx: &a2b_hqx
    gone: '3.11'
    advice: BinHex is no longer supported. Move to `base64`.
  binascii.b2a_hqx: *a2b_hqx
  binascii.rlecode_hqx: *a2b_hqx
  binascii.rledecode_hqx: *a2b_hqx
  ssl.wrap_socket:
    gone: '3.12'
    advice: Make an `ssl.SSLContext` and call its `wrap_socket`. `ssl.create_default_context` also verifies the peer.
  ssl.match_hostname:
    gone: '3.12'
    advice: Set `check_hostname` on the context, and pass `server_hostname` to its `wrap_socket`.
  ssl.RAND_pseudo_bytes:
    gone: '3.12'
    advice: Use `os.urandom` or `ssl.RAND_bytes`.
  importlib.find_loader:
    gone: '3.12'
    advice: Use `importlib.util.find_spec`, and read its `loader`.
  importlib.abc.Finder: &Finder
    gone: '3.12'
    advice: Use `importlib.abc.MetaPathFinder` or the classes of `importlib.machinery`, with `find_spec`.
  pkgutil.ImpImporter: *Finder
  pkgutil.ImpLoader: *Finder
  importlib.util.set_package: &set_package
    gone: '3.12'
    advice: Define `exec_module` on the loader. The import system then sets the attributes.
  importlib.util.set_loader: *set_package
  importlib.util.module_for_loader: *set_package
  sqlite3.enable_shared_cache:
    gone: '3.12'
    advice: Connect with `uri=True` and `cache=shared` in the address.
  sqlite3.OptimizedUnicode:
    gone: '3.12'
    advice: Use `str`.
  configparser.LegacyInterpolation:
    gone: '3.13'
    advice: Use `configparser.BasicInterpolation`.
  re.template: &template
    gone: '3.13'
    advice: Use `re.compile`, without this flag.
  re.TEMPLATE: *template
  re.T: *template
  webbrowser.MacOSX:
    gone: '3.13'
    advice: Use `webbrowser.get()`.
  asyncio.get_child_watcher: &get_child_watcher
    gone: '3.14'
    advice: Remove the watcher. Since Python 3.8 subprocesses work in any thread without one.
  asyncio.set_child_watcher: *get_child_watcher
  asyncio.AbstractChildWatcher: *get_child_watcher
  asyncio.SafeChildWatcher: *get_child_watcher
  asyncio.FastChildWatcher: *get_child_watcher
  asyncio.MultiLoopChildWatcher: *get_child_watcher
  asyncio.PidfdChildWatcher: *get_child_watcher
  asyncio.ThreadedChildWatcher: *get_child_watcher
  pkgutil.find_loader: &find_loader
    gone: '3.14'
    advice: Use `importlib.util.find_spec`, and read its `loader`. It raises ModuleNotFoundError if a parent package is missing.
  pkgutil.get_loader: *find_loader
  pty.master_open: &master_open
    gone: '3.14'
    advice: Use `pty.openpty`.
  pty.slave_open: *master_open
  sqlite3.version: &version
    gone: '3.14'
    advice: This was the version of the old pysqlite package. SQLite has its own in `sqlite3.sqlite_version`.
  sqlite3.version_info: *version
  sqlite3.dbapi2.version: *version
  sqlite3.dbapi2.version_info: *version
  urllib.request.URLopener: &URLopener
    gone: '3.14'
    advice: Use `urllib.request.urlopen` or `build_opener`.
  urllib.request.FancyURLopener: *URLopener
  ctypes.SetPointerType:
    gone: '3.15'
    advice: Declare the structure first, and assign its `_fields_` afterwards.
  glob.glob0: &glob0
    gone: '3.15'
    advice: Use `glob.glob` with `root_dir`, from Python 3.10.
  glob.glob1: *glob0
  http.server.CGIHTTPRequestHandler:
    gone: '3.15'
    advice: Serve the application through WSGI, as with `wsgiref`.
  platform.java_ver:
    gone: '3.15'
    advice: It served Jython only. Use `platform.python_implementation` to detect that.
  asyncio.get_event_loop_policy: &get_event_loop_policy
    gone: '3.16'
    advice: Pass `loop_factory` to `asyncio.run` (Python 3.12) or `asyncio.Runner` (3.11).
  asyncio.set_event_loop_policy: *get_event_loop_policy
  asyncio.AbstractEventLoopPolicy: *get_event_loop_policy
  asyncio.DefaultEventLoopPolicy: *get_event_loop_policy
  asyncio.WindowsSelectorEventLoopPolicy: *get_event_loop_policy
  asyncio.WindowsProactorEventLoopPolicy: *get_event_loop_policy
  shutil.ExecError:
    gone: '3.16'
    advice: Nothing raises it. Remove the handler, or raise an exception of your own.
  sysconfig.expand_makefile_vars:
    gone: '3.16'
    advice: Pass `vars` to `sysconfig.get_paths`.
rename-method:
  gettext.GNUTranslations.lgettext: &encoded
    gone: '3.11'
    advice: Use the methods that return text, such as `gettext`, and encode the result.
  gettext.GNUTranslations.lngettext: *encoded
  gettext.GNUTranslations.output_charset: *encoded
  gettext.GNUTranslations.set_output_charset: *encoded
  importlib.machinery.PathFinder.find_module: &find_module
    gone: '3.12'
    advice: Use `find_spec`, and read its `loader`.
  importlib.machinery.FileFinder.find_module: *find_module
  importlib.machinery.FileFinder.find_loader: *find_module
  zipimport.zipimporter.find_module: *find_module
  zipimport.zipimporter.find_loader: *find_module
  importlib.abc.Loader.load_module: &load_module
    gone: '3.15'
    advice: Make the module with `importlib.util.module_from_spec`, put it in `sys.modules`, and call `exec_module`.
  importlib.machinery.SourceFileLoader.load_module: *load_module
  importlib.machinery.SourcelessFileLoader.load_module: *load_module
  importlib.machinery.ExtensionFileLoader.load_module: *load_module
  zipimport.zipimporter.load_module: *load_module
  pathlib.PurePath.is_reserved: &is_reserved
    gone: '3.15'
    advice: Use `ntpath.isreserved`, from Python 3.13.
  pathlib.PureWindowsPath.is_reserved: *is_reserved
  pathlib.Path.is_reserved: *is_reserved
  pathlib.WindowsPath.is_reserved: *is_reserved
rename-argument:
  random.shuffle:
    random:
      gone: '3.11'
      advice: Call `shuffle` on a `random.Random` of your own.
  gettext.translation: &codeset
    codeset:
      gone: '3.11'
      advice: Remove the argument. It applied only to `lgettext` and its kin.
  gettext.install: *codeset
  http.client.HTTPSConnection:
    key_file: &certificate
      gone: '3.12'
      advice: Set up an `ssl.SSLContext`, with `load_cert_chain` for a certificate, and pass that instead.
    cert_file: *certificate
    check_hostname: *certificate
  ftplib.FTP_TLS: &files { keyfile: *certificate, certfile: *certificate }
  imaplib.IMAP4_SSL: *files
  poplib.POP3_SSL: *files
  smtplib.SMTP_SSL: *files
  smtplib.SMTP.starttls: *files
  urllib.request.urlopen:
    cafile: &authorities
      gone: '3.13'
      advice: Pass `context=ssl.create_default_context(cafile=..., capath=...)`.
    capath: *authorities
    cadefault: *authorities
  email.utils.localtime:
    isdst:
      gone: '3.14'
      advice: Remove the argument, or pass an aware datetime.
  sysconfig.is_python_build:
    check_home:
      gone: '3.15'
      advice: Remove the argument.
