/** What Vitest and Jest know about the running test, in one shape. Neither is imported: users have only one. */

export interface RunningTest {
  /** The same object in every attempt. */
  readonly identity: object;
  /** The titles from the outermost `describe` inwards. */
  readonly titles: readonly string[];
  /** How many earlier tests of the file have the same titles, whether or not they run. */
  readonly namesakes: number;
  /** Differs for each retry and repeat. */
  readonly attempt: string;
}

type Tally = 'added' | 'matched' | 'updated';

/** One object for each run of a test file. Both runners call `save` when the file's last test is over. */
export interface SnapshotState extends Record<Tally, number> {
  readonly _updateSnapshot: 'all' | 'new' | 'none';
  save(): unknown;
}

export interface Runner {
  readonly testPath: string;
  readonly snapshots: SnapshotState;
  /** Absent when the runner cannot tell which test is calling. */
  readonly test?: RunningTest;
  readonly isRetry: boolean;
  /** Whether every test of the file ran to its end. */
  ranEverything(): boolean;
}

interface VitestTask {
  readonly name: string;
  readonly mode: string;
  readonly file: VitestTask;
  readonly suite?: VitestTask;
  readonly tasks?: readonly VitestTask[];
  readonly concurrent?: boolean;
  readonly fails?: boolean;
  /** `_local` says that the test has taken the `expect` of its own context. */
  readonly context?: { readonly _local?: boolean };
  readonly result?: { readonly state: string; readonly retryCount?: number; readonly repeatCount?: number };
}

interface JestTask {
  readonly name: string;
  readonly parent?: JestTask;
  readonly children?: readonly JestTask[];
  readonly invocations?: number;
  readonly status?: string | null;
  readonly failing?: boolean;
  readonly errors?: readonly unknown[];
}

interface JestState {
  readonly rootDescribeBlock: JestTask;
  readonly currentlyRunningTest: JestTask | null;
  readonly unhandledErrors: readonly unknown[];
}

/** A matcher's `this`. */
export interface MatcherState {
  readonly isNot?: boolean;
  readonly testPath?: string;
  readonly snapshotState?: SnapshotState;
  readonly task?: VitestTask;
  currentTestIdentity?(): JestTask | undefined;
  currentConcurrentTestName?(): string | undefined;
}

interface RunnerGlobals {
  readonly __vitest_worker__?: { readonly current?: VitestTask };
  readonly __vitest_index__?: { afterAll(hook: () => void): void; readonly expect: { getState(): MatcherState } };
  readonly [key: symbol]: unknown;
}

type Tests = Pick<Runner, 'test' | 'isRetry' | 'ranEverything'>;

const globals = globalThis as unknown as RunnerGlobals;

function describeTest<Task extends object>(
  task: Task,
  all: readonly Task[],
  titlesOf: (task: Task) => string[],
  attempt: string,
): RunningTest {
  const titles = titlesOf(task);
  const key = JSON.stringify(titles);
  const namesakes = all.filter((other) => JSON.stringify(titlesOf(other)) === key).indexOf(task);
  return { identity: task, titles, namesakes, attempt };
}

const vitestTests = (task: VitestTask): VitestTask[] => task.tasks?.flatMap(vitestTests) ?? [task];
const vitestTitles = ({ suite, name }: VitestTask): string[] => [...(suite ? vitestTitles(suite) : []), name];

function inVitest(file: VitestTask, task: VitestTask | undefined): Tests {
  const all = vitestTests(file);
  const ranEverything = (): boolean =>
    file.result?.state !== 'fail' &&
    all.every(({ mode, result, fails }) => mode === 'todo' || (result?.state === 'pass' && !fails));
  // Among concurrent tests, the global `expect` names whichever of them started last.
  if (!task || (task.concurrent && !task.context?._local)) {
    return { ranEverything, isRetry: all.some(({ result }) => result?.state === 'run' && result.retryCount) };
  }
  const { retryCount = 0, repeatCount = 0 } = task.result ?? {};
  const test = describeTest(task, all, vitestTitles, `${repeatCount} ${retryCount}`);
  return { ranEverything, test, isRetry: retryCount > 0 };
}

const jestTests = (task: JestTask): JestTask[] => task.children?.flatMap(jestTests) ?? [task];
const jestTitles = ({ parent, name }: JestTask): string[] => (parent ? [...jestTitles(parent), name] : []);

function inJest(state: MatcherState, { rootDescribeBlock, currentlyRunningTest, unhandledErrors }: JestState): Tests {
  const ranEverything = (): boolean =>
    unhandledErrors.length === 0 &&
    jestTests(rootDescribeBlock).every(
      ({ status, errors, failing }) => status === 'todo' || (status === 'done' && !errors?.length && !failing),
    );
  const all = jestTests(rootDescribeBlock);
  // Early releases of Jest 30 give only the name of a concurrent test.
  const name = state.currentConcurrentTestName?.();
  const task =
    state.currentTestIdentity?.() ??
    (name === undefined ? currentlyRunningTest : all.find((each) => jestTitles(each).join(' ') === name));
  if (!task) return { ranEverything, isRetry: false };
  const { invocations = 1 } = task;
  return { ranEverything, test: describeTest(task, all, jestTitles, `${invocations}`), isRetry: invocations > 1 };
}

function testsOf(state: MatcherState): Tests | undefined {
  const key = Object.getOwnPropertySymbols(globals).find(({ description }) => description === 'JEST_STATE_SYMBOL');
  if (key) return inJest(state, globals[key] as JestState);
  const file = (state.task ?? globals.__vitest_worker__?.current)?.file;
  return file && inVitest(file, state.task);
}

export function runnerOf(state: MatcherState): Runner | undefined {
  const { testPath, snapshotState: snapshots } = state;
  const tests = testsOf(state);
  return testPath && snapshots && tests ? { testPath, snapshots, ...tests } : undefined;
}

/** Calls back for the test file that is being loaded, if there is one. */
export function onTestFile(listener: (runner: Runner) => void): void {
  const announce = (state: MatcherState = {}): void => {
    const runner = runnerOf(state);
    if (runner) listener(runner);
  };
  const { __vitest_index__: vitest, __vitest_worker__: worker } = globals;
  const isCollecting = worker?.current && !worker.current.file.result;
  if (vitest && isCollecting) vitest.afterAll(() => announce(vitest.expect.getState()));
  else announce((globals[Symbol.for('$$jest-matchers-object')] as { state?: MatcherState } | undefined)?.state);
}
