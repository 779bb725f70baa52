import { type ChildProcess, fork } from 'node:child_process';
import { once } from 'node:events';
import { build } from 'vite';
import type { Case } from './cases.ts';
import type { Outcome } from './subject.ts';

const MOST_SECONDS = 15;
const MOST_HEAP_MIB = 512;

/** Bundles the subject, so that it starts again quickly after each one that is lost. */
export async function buildSubject(outDir: string): Promise<string> {
  await build({
    configFile: false,
    logLevel: 'error',
    publicDir: false,
    ssr: { noExternal: true },
    build: { ssr: 'fuzz/subject.ts', outDir, rolldownOptions: { output: { entryFileNames: 'subject.mjs' } } },
  });
  return `${outDir}/subject.mjs`;
}

/** Runs cases in another process. A thread would not do: one large allocation past its cap ends the whole process. */
export class Watcher {
  private readonly script: string;
  private subject: ChildProcess | undefined;

  constructor(script: string) {
    this.script = script;
  }

  async run(next: Case): Promise<Outcome> {
    const subject = this.subject ?? (await this.start());
    return new Promise((resolve) => {
      const timer = setTimeout(() => subject.kill('SIGKILL'), MOST_SECONDS * 1000);
      const settle = (outcome: Outcome): void => {
        clearTimeout(timer);
        subject.off('message', settle).off('exit', lose);
        resolve(outcome);
      };
      const lose = (): void => {
        this.subject = undefined;
        const fault = subject.killed ? `Over ${MOST_SECONDS} s` : `Died, under a heap of ${MOST_HEAP_MIB} MiB`;
        settle({ kind: `${fault}: ${JSON.stringify(next.content.slice(0, 24))}`, detail: '' });
      };
      subject.on('message', settle).on('exit', lose).send(next);
    });
  }

  stop(): void {
    this.subject?.kill();
  }

  private async start(): Promise<ChildProcess> {
    const execArgv = [`--max-old-space-size=${MOST_HEAP_MIB}`];
    this.subject = fork(this.script, { execArgv, stdio: 'ignore', serialization: 'advanced' });
    await once(this.subject, 'message');
    return this.subject;
  }
}
