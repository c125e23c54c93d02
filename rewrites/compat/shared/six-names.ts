/** What six's names stand for on Python 3. */
import { movesTable } from './moves.js';

/** The members of `six.moves`. */
export const MOVES = movesTable(`
  filter=builtins.filter input=builtins.input map=builtins.map range=builtins.range
  xrange=builtins.range zip=builtins.zip cStringIO=io.StringIO StringIO=io.StringIO
  filterfalse=itertools.filterfalse zip_longest=itertools.zip_longest intern=sys.intern
  getcwd=os.getcwd getcwdb=os.getcwdb getoutput=subprocess.getoutput reduce=functools.reduce
  reload_module=importlib.reload shlex_quote=shlex.quote UserDict=collections.UserDict
  UserList=collections.UserList UserString=collections.UserString

  builtins configparser copyreg queue reprlib socketserver _thread tkinter winreg
  collections_abc=collections.abc: cPickle=pickle: dbm_gnu=dbm.gnu: dbm_ndbm=dbm.ndbm:
  html_entities=html.entities: html_parser=html.parser: http_client=http.client:
  http_cookiejar=http.cookiejar: http_cookies=http.cookies: BaseHTTPServer=http.server:
  CGIHTTPServer=http.server: SimpleHTTPServer=http.server: xmlrpc_client=xmlrpc.client:
  xmlrpc_server=xmlrpc.server: email_mime_base=email.mime.base: email_mime_image=email.mime.image:
  email_mime_multipart=email.mime.multipart: email_mime_nonmultipart=email.mime.nonmultipart:
  email_mime_text=email.mime.text:

  tkinter_colorchooser=tkinter.colorchooser: tkinter_commondialog=tkinter.commondialog:
  tkinter_constants=tkinter.constants: tkinter_dialog=tkinter.dialog: tkinter_dnd=tkinter.dnd:
  tkinter_filedialog=tkinter.filedialog: tkinter_font=tkinter.font:
  tkinter_messagebox=tkinter.messagebox: tkinter_scrolledtext=tkinter.scrolledtext:
  tkinter_simpledialog=tkinter.simpledialog: tkinter_tix=tkinter.tix: tkinter_ttk=tkinter.ttk:
  tkinter_tkfiledialog=tkinter.filedialog: tkinter_tksimpledialog=tkinter.simpledialog:

  urllib urllib.error urllib.parse urllib.request urllib.response urllib.robotparser
  urllib_error=urllib.error: urllib_parse=urllib.parse: urllib_request=urllib.request:
  urllib_response=urllib.response: urllib_robotparser=urllib.robotparser:
`);

/** The members of six itself. */
export const ALIASES = movesTable(`
  text_type=builtins.str binary_type=builtins.bytes unichr=builtins.chr iterbytes=builtins.iter
  print_=builtins.print exec_=builtins.exec advance_iterator=builtins.next next=builtins.next
  callable=builtins.callable Iterator=builtins.object MAXSIZE=sys.maxsize StringIO=io.StringIO
  BytesIO=io.BytesIO wraps=functools.wraps create_bound_method=types.MethodType
`);
