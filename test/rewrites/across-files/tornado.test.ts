import { clean, lines, only } from '../../support/clean.js';

function run(code: string, others: Record<string, string>) {
  const { text, notices } = clean(code, {
    using: only('tornado-coroutine'),
    libraries: { tornado: '6.0' },
    unsafe: ['tornado-coroutine'],
    others,
  });
  return { text, messages: notices.map(({ message }) => message) };
}

describe('what a function in another file gives', () => {
  const code = lines(
    'from tornado import gen',
    'from jobs import start',
    '@gen.coroutine',
    'def run():',
    '    yield start()',
  );
  const jobs = (body: string) => ({
    'jobs.py': lines(
      'from concurrent.futures import ThreadPoolExecutor',
      'workers = ThreadPoolExecutor()',
      'def start():',
      `    ${body}`,
    ),
  });

  test.each([
    ['return [fetch(), fetch()]', 'await gen.multi(start())'],
    ['return workers.submit(print)', 'await asyncio.wrap_future(start())'],
    ['return fetch()', 'await start()'],
    ['print("done")', 'yield start()'],
  ])('decides the new form: %s', (body, expected) => {
    expect(run(code, jobs(body)).text).toContain(expected);
  });
});

describe('callers in other files', () => {
  const code = lines(
    'from tornado import gen',
    '@gen.coroutine',
    'def notify():',
    '    yield post()',
  );
  const method = lines(
    'from tornado import gen',
    'from base import Base',
    'class Mailer(Base):',
    '    @gen.coroutine',
    '    def deliver(self):',
    '        yield post()',
  );
  const caller = (statement: string) => ({
    'signup.py': lines(
      'from app.module import notify, Mailer',
      'async def signup(mailer):',
      `    ${statement}`,
    ),
  });
  const heldBackBy = (text: string, place: string) => ({
    text,
    messages: [expect.stringContaining(place)],
  });

  test.each(['notify()', 'notify().add_done_callback(print)'])(
    'hold a function back: %s',
    (statement) => {
      expect(run(code, caller(statement))).toEqual(heldBackBy(code, 'signup.py:3'));
    },
  );

  test('are named where only a name links them to the class', () => {
    const { notices } = clean(method, {
      using: only('tornado-coroutine'),
      libraries: { tornado: '6.0' },
      others: caller('mailer.deliver()'),
    });
    expect(notices).toMatchObject([
      { level: 'unsafe', message: expect.stringContaining('signup.py:3') },
    ]);
  });

  test('hold back an override of what a base calls and drops', () => {
    const others = {
      'base.py': lines('class Base:', '    def run(self):', '        self.deliver()'),
    };
    expect(run(method, others)).toEqual(heldBackBy(method, 'base.py:3'));
  });

  test.each(['await notify()', 'await gather(notify())', 'mailer.notify()'])(
    'do not mind %s',
    (statement) => {
      expect(run(code, caller(statement)).text).toContain('async def notify');
    },
  );

  test("do not include an unrelated class's own calls", () => {
    const others = {
      'van.py': lines('class Van:', '    def run(self):', '        self.deliver()'),
    };
    expect(run(method, others).text).toContain('async def deliver');
  });
});
