import { rewrites } from '../../../rewrites/registry.js';
import { clean, lines, type Settings } from '../../support/clean.js';

type Files = Record<string, string>;

const BASE = lines('from pydantic import BaseModel', 'class Schema(BaseModel):', '    name: str');
const OLD_BASE = BASE.replace('pydantic', 'pydantic.v1');
const UNSAFE = { unsafe: rewrites.map(({ id }) => id) };
const IMPORT = 'from base import Schema';

function run(text: string, others: Files = {}, settings: Settings = {}) {
  const result = clean(text, {
    using: rewrites.filter(({ family }) => family === 'pydantic'),
    libraries: { pydantic: '2.9', 'pydantic-settings': '2.0' },
    path: 'main.py',
    others: { 'base.py': BASE, ...others },
    ...settings,
  });
  return { text: result.text, messages: result.notices.map(({ message }) => message).join('\n') };
}

function expectCleaned(text: string, others: Files, expected: string) {
  expect(run(text, others).text).toContain(expected);
}

function expectHeld(text: string, others: Files, reason: string) {
  expect(run(text, others)).toEqual({ text, messages: expect.stringContaining(reason) });
}

function expectUntouched(text: string, others: Files) {
  expect(run(text, others, UNSAFE)).toEqual({ text, messages: '' });
}

const child = (...body: string[]) =>
  lines(IMPORT, 'class Child(Schema):', ...body.map((row) => `    ${row}`));
const using = (expression: string) =>
  lines(IMPORT, 'def use(model: Schema):', `    return ${expression}`);

describe('methods', () => {
  test.each([
    ['model.dict()', 'model.model_dump()'],
    [
      'Schema.parse_obj({}).copy().json()',
      'Schema.model_validate({}).model_copy().model_dump_json()',
    ],
    ['model.__fields__, Schema.__fields__', 'type(model).model_fields, Schema.model_fields'],
    ['model.dict(skip_defaults=True)', 'model.model_dump(exclude_unset=True)'],
  ])('%s is cleaned in a file that never names pydantic', (old, expected) => {
    expectCleaned(using(old), {}, expected);
  });

  test.each(['sqlmodel import SQLModel', 'pydantic_settings import BaseSettings'])(
    'a base from %s counts',
    (source) => {
      const base = lines(`from ${source} as Base`, 'class Schema(Base): pass');
      expectCleaned(using('model.dict()'), { 'base.py': base }, 'model_dump');
    },
  );

  test.each([
    ['model.dict()', 'dict'],
    ['model.dict()', 'model_dump'],
    ['model.copy()', 'model_copy'],
  ])('%s stays if a subclass overrides %s', (use, name) => {
    expectHeld(using(use), { 'child.py': child(`def ${name}(self): pass`) }, '`child.py:3`');
  });

  test('an override in an unrelated model does not count', () => {
    const other = BASE.replace('name: str', 'def dict(self): pass');
    expectCleaned(using('model.dict()'), { 'other.py': other }, 'model_dump');
  });

  test('parse_obj already calls an override of model_validate', () => {
    const others = { 'child.py': child('def model_validate(cls, data): pass') };
    expectCleaned(using('model.parse_obj({})'), others, 'model_validate');
  });

  test("super() would pass by a subclass's new method", () => {
    const leaf = lines(
      'from main import Child',
      'class Leaf(Child):',
      '    def model_dump(self): pass',
    );
    expectHeld(child('def row(self): return super().dict()'), { 'leaf.py': leaf }, '`leaf.py:3`');
  });

  test('from_orm needs from_attributes in some base', () => {
    const base = `${BASE}    model_config = {"from_attributes": True}\n`;
    expectCleaned(using('Schema.from_orm(1)'), { 'base.py': base }, 'model_validate');
    expectHeld(using('Schema.from_orm(1)'), {}, 'from_attributes');
  });

  test.each([
    'model_config = ConfigDict(extra="allow")',
    'model_config = LOOSE',
    'model_config = ConfigDict(**LOOSE)',
    'class Config: extra = Extra.allow',
  ])('copy stays under a subclass with %s', (setting) => {
    const others = { 'child.py': child(setting), 'shared.py': 'LOOSE = {"extra": "allow"}\n' };
    expectHeld(using('model.copy(update={"seen": 1})'), others, '`child.py:3`');
    expectCleaned(using('model.copy(update={"name": 1})'), others, 'model_copy');
  });

  test('a bare dict() on an unknown value is listed unless another kind of class has one', () => {
    const text = lines('def use(value):', '    return value.dict()');
    expectHeld(text, {}, 'does not show');
    expectUntouched(text, { 'rows.py': lines('class Row:', '    def dict(self): pass') });
  });
});

describe('Config', () => {
  const text = child('class Config:', '    frozen = True');

  test.each([
    lines('from main import Child as Own', 'print(Own.Config.frozen)'),
    lines('import main', 'class Config(main.Child.Config): pass'),
    lines('def read():', '    from main import Child; return Child.Config'),
    lines('def read(model):', '    return model.Config.frozen'),
    lines('def read(model):', '    return type(model).Config'),
    lines('def read(model):', '    return hasattr(model, "Config")'),
    lines('from main import Child', 'class Leaf(Child): read = lambda self: self.Config'),
  ])('stays for %j', (reader) => {
    expectHeld(text, { 'reader.py': reader }, '`reader.py:2`');
  });

  test.each([
    lines('import uvicorn', 'kind = uvicorn.Config'),
    lines('def read():', '    import uvicorn', '    return uvicorn.Config'),
    lines(
      'class Job:',
      '    class Config: frozen = 1',
      '    def read(self): return self.Config.frozen',
      'Job.Config',
    ),
    lines('def read(job):', '    return job.Config.retries'),
    lines('print("Config")'),
  ])('is cleaned in spite of %j', (other) => {
    expectCleaned(text, { 'other.py': other }, 'model_config = ConfigDict(frozen=True)');
  });

  test('an imported settings class gets its own kind of dict', () => {
    const base = lines(
      'from pydantic_settings import BaseSettings',
      'class Schema(BaseSettings): pass',
    );
    expectCleaned(text, { 'base.py': base }, 'SettingsConfigDict(');
  });
});

describe('validators', () => {
  const validator = (decorator: string, name: string) =>
    `    @${decorator}\n    def ${name}(cls, value): return value\n`;
  const imports = 'from pydantic import field_validator, validator\n';
  const text = imports + child() + validator('validator("name")', 'own');

  test.each([
    validator('validator("name", always=True)', 'other'),
    validator('validator("*")', 'other'),
    validator('validator("age", pre=True)', 'own'),
    '    _other = validator("name")(check)\n',
  ])('one stays below %j', (other) => {
    expectHeld(text, { 'base.py': imports + BASE + other }, '`base.py:');
  });

  test.each(['validator("age")', 'validator("name", pre=True)', 'field_validator("name")'])(
    'one is cleaned below %s',
    (decorator) => {
      expectCleaned(
        text,
        { 'base.py': imports + BASE + validator(decorator, 'other') },
        '@field_validator',
      );
    },
  );

  test("a subclass's mixin counts", () => {
    const leaf = `${imports}from main import Child\nclass Mixin:\n${validator('validator("name")', 'other')}class Leaf(Mixin, Child): pass\n`;
    expectHeld(text, { 'leaf.py': leaf }, '`leaf.py:5`');
  });
});

describe('fields', () => {
  test('an Optional field is found through an imported base', () => {
    expect(run(child('age: int | None'), {}, UNSAFE).text).toContain('None = None');
  });

  test('Field is found through a module that passes it on', () => {
    const others = { 'kit.py': 'from pydantic import Field\n' };
    expectCleaned(
      lines('from kit import Field', 'tags = Field(min_items=1)'),
      others,
      'min_length',
    );
  });

  test('a root field is listed through an imported base, and renamed where it is used', () => {
    expectHeld(child('__root__: int'), {}, 'RootModel[T]');
    const others = { 'base.py': BASE.replace('name', '__root__') };
    expect(run(using('model.__root__, Schema(__root__=1)'), others, UNSAFE).text).toBe(
      using('model.root, Schema(root=1)'),
    );
  });

  test("BaseSettings stays for a subclass's env=", () => {
    const text = lines('from pydantic import BaseSettings', 'class Base(BaseSettings): pass');
    const prod = lines(
      'from pydantic import Field',
      'from main import Base',
      'class Prod(Base):',
      '    port: int = Field(env="P")',
    );
    expectHeld(text, { 'prod.py': prod }, '`prod.py:4`');
  });
});

describe('pydantic.v1', () => {
  const fallback = lines(
    'try:',
    '    from pydantic.v1 import BaseModel',
    'except ImportError:',
    '    from pydantic import BaseModel',
    'class Schema(BaseModel): pass',
  );

  test.each([OLD_BASE, fallback])('nothing below %j is touched', (base) => {
    const model = child('age: int | None', 'class Config:', '    orm_mode = True');
    expectUntouched(model, { 'base.py': base });
    expectUntouched(using('Schema.parse_obj({}).dict(by_alias=True), model.__root__'), {
      'base.py': base,
    });
  });

  test('nor is a value that may be such a model', () => {
    expectUntouched('load().dict(by_alias=True)\n', { 'old.py': OLD_BASE });
  });

  test('the models of version 2 beside them are cleaned', () => {
    expectCleaned(using('model.dict()'), { 'old.py': OLD_BASE }, 'model_dump');
  });
});
