import { clean, lines, only } from '../../support/clean.js';

interface Case {
  rewrite: string;
  code: string;
  path?: string;
  django?: string;
}

type Others = Record<string, string>;

function run({ rewrite, code, path, django = '4.2' }: Case, others: Others) {
  return clean(code, { using: only(`django-${rewrite}`), libraries: { django }, path, others });
}

function heldBack(name: string, subject: Case, others: Others, place: string) {
  test(`${subject.rewrite} is held back by ${name}`, () => {
    const { text, notices } = run(subject, others);
    expect(text).toBe(subject.code);
    expect(notices.map(({ message }) => message)).toEqual([expect.stringContaining(place)]);
  });
}

function cleaned(name: string, subject: Case, others: Others) {
  test(`${subject.rewrite} still cleans with ${name}`, () => {
    const { text, notices } = run(subject, others);
    expect(notices).toEqual([]);
    expect(text).not.toBe(subject.code);
  });
}

function leftAlone(name: string, subject: Case, others: Others) {
  test(`${subject.rewrite} leaves alone ${name}`, () => {
    expect(run(subject, others)).toMatchObject({ text: subject.code, notices: [] });
  });
}

const view = (expression: string) => lines('def view(request):', `    return ${expression}`);
const middleware = (statement: string) => ({
  'mw.py': lines('def tag(request, key):', `    ${statement}`),
});

describe('requests', () => {
  const meta = { rewrite: 'request-headers', code: view('request.META["HTTP_X_REGION"]') };
  for (const statement of [
    'request.META["HTTP_X_REGION"] = "north"',
    'del request.META["HTTP_X_REGION"]',
    'request.META.setdefault("HTTP_X_REGION", "north")',
    'request.META.update(HTTP_X_REGION="north")',
    'request.META[key] = "north"',
    'request.META = {}',
  ])
    heldBack(statement, meta, middleware(statement), 'mw.py:2');
  cleaned('a write of another key', meta, middleware('request.META["REMOTE_ADDR"] = key'));
  cleaned("a test's helper that never names the key", meta, {
    'tests/helpers.py': lines('def fill(request, extra):', '    request.META.update(extra)'),
  });
  cleaned(
    'a request under any name, of a class from another file',
    {
      rewrite: 'request-headers',
      code: lines(
        'from web import Call',
        'def view(call: Call):',
        '    return call.META["HTTP_DNT"]',
      ),
    },
    { 'web.py': lines('from django.http import HttpRequest', 'class Call(HttpRequest): pass') },
  );

  const ajax = { rewrite: 'is-ajax', code: view('request.is_ajax()') };
  heldBack('middleware that sets it', ajax, middleware('request.is_ajax = lambda: key'), 'mw.py:2');
  heldBack(
    'a class with the method',
    ajax,
    { 'web.py': lines('class Call:', '    def is_ajax(self): pass') },
    'web.py:2',
  );
  cleaned("a view's own flag", ajax, {
    'pages.py': lines('class Page:', '    def setup(self):', '        self.is_ajax = False'),
  });
  leftAlone(
    'a request of another class',
    {
      rewrite: 'is-ajax',
      code: lines(
        'from web import Call',
        'def view(request: Call):',
        '    return request.is_ajax()',
      ),
    },
    { 'web.py': lines('class Call:', '    def is_ajax(self): pass') },
  );
});

describe('users', () => {
  const user = { rewrite: 'user-attributes', code: view('request.user.is_anonymous()') };
  const guest = (...body: string[]) => ({ 'guest.py': lines('class Guest:', ...body) });
  heldBack('a method', user, guest('    def is_anonymous(self): pass'), 'guest.py:2');
  heldBack(
    'a function in an attribute',
    user,
    guest('    is_anonymous = lambda self: True'),
    'guest.py:2',
  );
  heldBack('an assignment', user, middleware('request.user.is_anonymous = key'), 'mw.py:2');
  cleaned('a property', user, guest('    @property', '    def is_anonymous(self): pass'));
  cleaned('a constant', user, guest('    is_anonymous = True'));
  cleaned("a backend's method", user, guest('    def is_anonymous(self, request): pass'));
  cleaned(
    'a user model from another file',
    {
      rewrite: 'user-attributes',
      code: lines(
        'from models import Member',
        'def check(who: Member):',
        '    return who.is_anonymous()',
      ),
    },
    {
      'models.py': lines(
        'from django.contrib.auth.models import AbstractUser',
        'class Member(AbstractUser): pass',
      ),
    },
  );
});

describe('the admin', () => {
  const register = (imports: string, between: string, site = 'admin.site') => ({
    rewrite: 'admin-register',
    code: lines(
      'from django.contrib import admin',
      'from django.contrib.auth.models import User',
      imports,
      'class UserAdmin(admin.ModelAdmin): pass',
      between,
      `${site}.register(User, UserAdmin)`,
    ),
  });
  const site = (body: string) => ({
    'sites.py': lines(
      'from django.contrib import admin',
      'class Site(admin.AdminSite):',
      `    ${body}`,
      'staff = Site()',
    ),
  });
  const onStaff = register('from sites import staff', '', 'staff');
  cleaned('a site from another file', onStaff, site('site_header = "Staff"'));
  heldBack(
    'an override of register',
    register('', ''),
    site('def register(self, model, cls): pass'),
    'sites.py:3',
  );
  heldBack(
    'a site that is replaced under another spelling',
    register('', ''),
    { 'urls.py': lines('from django.contrib.admin import sites', 'sites.site = make()') },
    'urls.py:2',
  );
  const helpers = {
    'helpers.py': lines(
      'from django.contrib import admin',
      'def drop(model):',
      '    admin.site.unregister(model)',
    ),
  };
  heldBack(
    'a helper that unregisters',
    register('from helpers import drop', 'old = drop(User)'),
    helpers,
    'helpers.py:3',
  );
  cleaned('an unregister that does not run in between', register('', 'LIMIT = int("3")'), helpers);
  for (const binding of [
    'from django.contrib.auth.models import User as Account',
    'Account = get_user_model()',
  ])
    leftAlone(
      `a model that is unregistered through ${binding}`,
      register('from compat import Account', 'admin.site.unregister(Account)'),
      { 'compat.py': lines(binding) },
    );
  heldBack(
    'a constructor in another file',
    {
      rewrite: 'admin-register',
      code: lines(
        'from django.contrib import admin',
        'from base import Base, Order',
        'class OrderAdmin(Base):',
        '    def prepare(self): super(OrderAdmin, self).prepare()',
        'admin.site.register(Order, OrderAdmin)',
      ),
    },
    {
      'base.py': lines('class Base(ModelAdmin):', '    def __init__(self, *args): self.prepare()'),
    },
    'base.py:2',
  );
  heldBack(
    'a reader',
    {
      rewrite: 'allow-tags',
      code: lines('import django', 'def link(row): pass', 'link.allow_tags = True'),
    },
    { 'export.py': lines('raw = getattr(column, "allow_tags", False)') },
    'export.py:1',
  );
});

describe('settings', () => {
  const engine = {
    rewrite: 'postgresql-engine',
    path: 'conf/settings.py',
    code: lines('DATABASES = {"default": {"ENGINE": "django.db.backends.postgresql_psycopg2"}}'),
  };
  for (const statement of [
    'ok = db["ENGINE"].endswith("psycopg2")',
    'ok = "postgresql_psycopg2" in engine',
    'ok = engine == "django.db.backends.postgresql"',
    'POSTGRES = "django.db.backends.postgresql_psycopg2"',
  ])
    heldBack(statement, engine, { 'db.py': lines(statement) }, 'db.py:1');
  for (const statement of [
    'ok = engine in ("django.db.backends.postgresql", "django.db.backends.postgresql_psycopg2")',
    'ok = connection.vendor == "postgresql"',
    'configure(DATABASES={"default": {"ENGINE": "django.db.backends.postgresql_psycopg2"}})',
  ])
    cleaned(statement, engine, { 'db.py': lines(statement) });

  const storage = {
    rewrite: 'storages',
    path: 'settings/base.py',
    code: lines('DEFAULT_FILE_STORAGE = "a.B"'),
  };
  heldBack(
    'a layer above',
    storage,
    { 'settings/live.py': lines('from .base import *') },
    'settings/live.py:1',
  );
  heldBack(
    'a reader',
    storage,
    {
      'files.py': lines('from django.conf import settings', 'name = settings.DEFAULT_FILE_STORAGE'),
    },
    'files.py:2',
  );
  const layer = {
    rewrite: 'default-settings',
    path: 'settings/live.py',
    code: lines('from .base import *', 'USE_L10N = True'),
  };
  heldBack(
    'a layer below',
    layer,
    { 'settings/base.py': lines('USE_L10N = False') },
    'settings/base.py:1',
  );
  cleaned('a layer that does not set it', layer, { 'settings/base.py': lines('DEBUG = False') });
});

describe('routes', () => {
  const route = {
    rewrite: 'path',
    code: lines('from django.urls import re_path', 'urlpatterns = [re_path("^a/$", a)]'),
  };
  for (const statement of [
    'label = request.resolver_match.route',
    'label = getattr(request.resolver_match, "route", "")',
    'texts = [str(each.pattern) for each in get_resolver().url_patterns]',
  ])
    heldBack(statement, route, middleware(statement), 'mw.py:2');
  cleaned('the name of a match', route, middleware('label = request.resolver_match.url_name'));
  cleaned('another kind of route', route, middleware('label = bus.route'));
  leftAlone(
    'an anchored include from another file',
    {
      rewrite: 'path',
      code: lines(
        'from django.urls import re_path',
        'from api import v1',
        'urlpatterns = [re_path("^a/$", v1)]',
      ),
    },
    { 'api.py': lines('from django.urls import include', 'v1 = include("shop.urls")') },
  );
});

describe('tests and models', () => {
  const testCase = (rewrite: string, body: string) => ({
    rewrite,
    path: 'test_shop.py',
    code: lines('from base import Base', 'class Shop(Base):', `    ${body}`),
  });
  const base = (body: string) => ({
    'base.py': lines('from django.test import TestCase', 'class Base(TestCase):', `    ${body}`),
  });
  const equal = testCase('assert-names', 'def test(self): self.assertQuerysetEqual(a, b)');
  cleaned('a base in another file', equal, base('pass'));
  leftAlone("a base's own assertion", equal, base('def assertQuerysetEqual(self, a, b): pass'));
  heldBack(
    'a base with the new name',
    equal,
    base('def assertQuerySetEqual(self, a, b): pass'),
    'base.py:3',
  );
  cleaned(
    'a mixin that nothing uses',
    {
      rewrite: 'assert-names',
      code: lines('class Checks:', '    def test(self): self.assertQuerysetEqual(a, b)'),
    },
    {},
  );
  heldBack(
    "a base's databases",
    { ...testCase('test-databases', 'multi_db = True'), django: '2.2' },
    base('databases = ["default"]'),
    'base.py:3',
  );
  const headers = testCase('test-headers', 'def test(self): self.client.get("/", HTTP_DNT="1")');
  cleaned('a view with a get', headers, base('def get(self): pass'));
  heldBack(
    'a client that overrides the method',
    headers,
    {
      ...base('client_class = Signing'),
      'clients.py': lines(
        'from django.test import Client',
        'class Signing(Client):',
        '    def get(self, path, **extra): pass',
      ),
    },
    'clients.py:3',
  );

  const choices = {
    rewrite: 'field-choices',
    django: '5.0',
    code: lines(
      'from django.db import models',
      'from kinds import Size',
      'size = models.IntegerField(choices=Size.choices)',
    ),
  };
  cleaned('an enumeration from another file', choices, {
    'kinds.py': lines(
      'from django.db import models',
      'class Size(models.IntegerChoices):',
      '    S = 1',
    ),
  });
  leftAlone('a plain class from another file', choices, {
    'kinds.py': lines('class Size:', '    choices = []'),
  });
});
