/** Imports and names whose outcome is known. Modules that a build may lack, such as ssl and lzma, are not here. */
import type { PythonFile } from '../../../src/engine/api/index.js';

/** By the version that brings them: modules, each with members after a colon. None is due for removal. */
const PRESENT: Record<string, string> = {
  '3.3': `
    _thread:RLock,allocate_lock,get_ident,start_new_thread,error
    abc:ABCMeta,abstractmethod argparse:ArgumentParser ast:literal_eval base64:decodebytes,encodebytes
    builtins:all,any,ascii,bin,bool,bytearray,bytes,callable,chr,dict,enumerate,filter,float,frozenset,input,int
    builtins:isinstance,list,map,memoryview,next,object,open,range,reversed,set,sorted,str,tuple,type,zip
    builtins:BlockingIOError,BrokenPipeError,ChildProcessError,ConnectionAbortedError,ConnectionError
    builtins:ConnectionRefusedError,ConnectionResetError,FileExistsError,FileNotFoundError,InterruptedError
    builtins:IsADirectoryError,NotADirectoryError,PermissionError,ProcessLookupError,ResourceWarning,TimeoutError
    collections:ChainMap,Counter,OrderedDict,UserDict,UserList,UserString,abc,defaultdict,deque,namedtuple
    collections.abc:Callable,Container,Hashable,ItemsView,Iterable,Iterator,KeysView,Mapping,MappingView
    collections.abc:MutableMapping,MutableSequence,MutableSet,Sequence,Set,Sized,ValuesView
    concurrent.futures:Future,ThreadPoolExecutor
    configparser:ConfigParser,DuplicateSectionError,Error,MissingSectionHeaderError,NoOptionError
    configparser:NoSectionError,ParsingError,RawConfigParser
    contextlib:ContextDecorator,ExitStack,closing,contextmanager copyreg datetime:timezone decimal:Decimal
    email.mime.multipart:MIMEMultipart email.mime.text:MIMEText email.utils:formatdate,parsedate,parsedate_tz
    fractions:Fraction functools:cmp_to_key,lru_cache,partial,reduce,total_ordering,update_wrapper,wraps
    hashlib:md5,sha1,sha256 hmac:compare_digest html:escape,entities,parser
    html.entities:codepoint2name,entitydefs,html5,name2codepoint html.parser:HTMLParser
    http:client,cookiejar,cookies,server
    http.client:BadStatusLine,HTTPConnection,HTTPException,HTTPMessage,HTTPResponse,IncompleteRead,responses
    http.cookiejar:Cookie,CookieJar,LWPCookieJar,MozillaCookieJar http.cookies:CookieError,Morsel,SimpleCookie
    http.server:BaseHTTPRequestHandler,HTTPServer,SimpleHTTPRequestHandler
    importlib:import_module,machinery importlib.machinery:SourceFileLoader
    inspect:Parameter,Signature,getfullargspec,signature io:BytesIO,StringIO,TextIOWrapper,open ipaddress
    itertools:accumulate,chain,filterfalse,product,zip_longest json:dump,dumps,load,loads logging:NullHandler
    logging.config:dictConfig math:isfinite,isinf,isnan,log2 os:fsdecode,fsencode,replace,urandom
    os.path:relpath pickle:HIGHEST_PROTOCOL,Pickler,PicklingError,Unpickler,dump,dumps,load,loads
    queue:Empty,Full,LifoQueue,PriorityQueue,Queue reprlib:Repr,recursive_repr,repr shlex:quote
    shutil:get_terminal_size,which socketserver:BaseRequestHandler,StreamRequestHandler,TCPServer,ThreadingMixIn
    subprocess:DEVNULL,TimeoutExpired,check_output,getoutput,getstatusoutput sys:intern,maxsize sysconfig
    tempfile:TemporaryDirectory textwrap:indent platform:python_implementation tokenize:detect_encoding
    threading:get_ident time:monotonic,perf_counter,process_time,time
    types:MappingProxyType,SimpleNamespace unittest:SkipTest,TestCase,mock,skip,skipIf,skipUnless
    unittest.mock:ANY,DEFAULT,MagicMock,Mock,NonCallableMock,PropertyMock,call,create_autospec,mock_open,patch,sentinel
    urllib:error,parse,request,response urllib.error:ContentTooShortError,HTTPError,URLError
    urllib.parse:ParseResult,SplitResult,parse_qs,parse_qsl,quote,quote_from_bytes,quote_plus,unquote,unquote_plus
    urllib.parse:unquote_to_bytes,urldefrag,urlencode,urljoin,urlparse,urlsplit,urlunparse,urlunsplit
    urllib.request:BaseHandler,HTTPBasicAuthHandler,HTTPCookieProcessor,HTTPHandler,HTTPRedirectHandler
    urllib.request:HTTPPasswordMgrWithDefaultRealm,ProxyHandler,Request,build_opener,getproxies,install_opener
    urllib.request:pathname2url,proxy_bypass,url2pathname,urlopen,urlretrieve urllib.response
    urllib.robotparser:RobotFileParser uuid weakref:WeakSet xml.etree:ElementTree xml.etree.ElementTree:Element,ElementTree,ParseError,SubElement,XML,fromstring,iterparse,parse,tostring
    xmlrpc:client,server xmlrpc.client:Binary,Fault,ProtocolError,ServerProxy,Transport
    xmlrpc.server:SimpleXMLRPCServer`,
  '3.4': `
    abc:ABC contextlib:redirect_stdout,suppress enum:Enum,EnumMeta,IntEnum,unique
    functools:partialmethod,singledispatch html:unescape importlib:reload,util
    importlib.util:MAGIC_NUMBER,cache_from_source,source_from_cache
    importlib.util:find_spec,spec_from_file_location,spec_from_loader os:cpu_count
    pathlib:Path,PurePath,PurePosixPath,PureWindowsPath selectors statistics weakref:WeakMethod,finalize`,
  '3.5': `
    builtins:RecursionError,StopAsyncIteration
    collections.abc:AsyncIterable,AsyncIterator,Awaitable,Coroutine,Generator contextlib:redirect_stderr
    http:HTTPStatus importlib.util:module_from_spec inspect:isawaitable,iscoroutine,iscoroutinefunction
    json:JSONDecodeError json.decoder:JSONDecodeError math:gcd,inf,isclose,nan os:scandir,walk subprocess:run
    typing:IO,Any,AnyStr,BinaryIO,Callable,Dict,Generator,Generic,Iterable,Iterator,List,Mapping,Match
    typing:MutableMapping,NamedTuple,Optional,Pattern,Sequence,Set,TextIO,Tuple,TypeVar,Union,cast,get_type_hints,overload`,
  '3.6': `
    builtins:ModuleNotFoundError
    collections.abc:AsyncGenerator,Collection,Reversible contextlib:AbstractContextManager
    enum:Flag,IntFlag,auto os:PathLike,fspath secrets
    typing:TYPE_CHECKING,Awaitable,ClassVar,Collection,ContextManager,DefaultDict,FrozenSet,NewType,Text,Type`,
  '3.7': `
    threading:Condition,Event,Lock,RLock,Thread,current_thread,local
    contextlib:AsyncExitStack,asynccontextmanager,nullcontext contextvars:ContextVar
    dataclasses:asdict,dataclass,field,fields,is_dataclass,replace http.server:ThreadingHTTPServer
    importlib:resources importlib.resources queue:SimpleQueue re:Match,Pattern time:monotonic_ns,time_ns
    typing:AsyncContextManager,AsyncGenerator,Counter,Deque,ForwardRef,NoReturn`,
  '3.8': `
    functools:cached_property,singledispatchmethod importlib:metadata
    importlib.metadata:Distribution,EntryPoint,PackageNotFoundError,distribution,distributions,entry_points,metadata,version
    math:comb,isqrt,prod shlex:join unittest:IsolatedAsyncioTestCase unittest.mock:AsyncMock
    typing:Final,Literal,OrderedDict,Protocol,SupportsIndex,TypedDict,final,get_args,get_origin,runtime_checkable`,
  '3.9': `
    ast:unparse functools:cache graphlib:TopologicalSorter importlib.resources:as_file,files math:lcm
    types:GenericAlias typing:Annotated zoneinfo:ZoneInfo,ZoneInfoNotFoundError`,
  '3.10': `
    builtins:EncodingWarning,aiter,anext
    contextlib:aclosing importlib.metadata:packages_distributions itertools:pairwise
    types:EllipsisType,NoneType,UnionType typing:Concatenate,ParamSpec,TypeAlias,TypeGuard,is_typeddict`,
  '3.11': `
    builtins:BaseExceptionGroup,ExceptionGroup
    contextlib:chdir datetime:UTC enum:StrEnum importlib.resources.abc:Traversable tomllib:TOMLDecodeError,load,loads
    typing:LiteralString,Never,NotRequired,Required,Self,TypeVarTuple,Unpack,assert_never,assert_type,dataclass_transform`,
  '3.12': 'collections.abc:Buffer itertools:batched typing:TypeAliasType,override',
  '3.13': 'copy:replace typing:NoDefault,ReadOnly,TypeIs warnings:deprecated',
};

/** What only Python 2 has, and no package supplies under the same name. */
const ABSENT = `
  BaseHTTPServer CGIHTTPServer ConfigParser Cookie HTMLParser Queue SimpleHTTPServer SimpleXMLRPCServer
  SocketServer StringIO Tkinter UserDict UserList UserString __builtin__ _winreg cPickle cStringIO
  cookielib copy_reg future_builtins htmlentitydefs httplib urllib2 urlparse xmlrpclib
  builtins:StandardError,basestring,buffer,cmp,execfile,file,intern,long,raw_input,reduce,reload
  builtins:unichr,unicode,xrange builtins.dict:iteritems,iterkeys,itervalues
  os:getcwdu string:letters,lowercase,maketrans,uppercase sys:maxint
  types:ClassType,InstanceType,StringType,StringTypes,UnicodeType
  itertools:ifilter,ifilterfalse,imap,izip,izip_longest
  urllib:pathname2url,quote,quote_plus,unquote,unquote_plus,url2pathname,urlencode,urlopen,urlretrieve`;

function entriesOf(table: string): { module: string; members: string[] }[] {
  return table
    .trim()
    .split(/\s+/)
    .map((entry) => {
      const [module = '', members] = entry.split(':');
      return { module, members: members?.split(',') ?? [] };
    });
}

let since: Map<string, string> | undefined;
let absent: Set<string> | undefined;

/** Takes a module, or a module's member. */
export function isAlwaysPresent(name: string, file: PythonFile): boolean {
  since ??= new Map(
    Object.entries(PRESENT)
      .reverse()
      .flatMap(([python, table]) =>
        entriesOf(table).flatMap(({ module, members }) =>
          [module, ...members.map((member) => `${module}.${member}`)].map(
            (key) => [key, python] as const,
          ),
        ),
      ),
  );
  const python = since.get(name);
  return python !== undefined && file.supports({ python });
}

/** Whether a name that is present is that of a module. */
export function isModule(name: string): boolean {
  return Object.values(PRESENT).some((table) =>
    entriesOf(table).some(({ module }) => module === name),
  );
}

export function isAlwaysAbsent(name: string): boolean {
  absent ??= new Set(
    entriesOf(ABSENT).flatMap(({ module, members }) =>
      members.length > 0 ? members.map((member) => `${module}.${member}`) : module,
    ),
  );
  return absent.has(name) || absent.has(name.replace(/\.\w+$/, ''));
}
