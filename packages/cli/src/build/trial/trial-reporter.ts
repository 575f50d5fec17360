// Runs inside the process of a trial build.
import { writeFileSync } from 'node:fs';
import type { App } from '@conrack/core';
import { problemsOf } from '../../inspect/problems.js';

/** What the build asks of the trial. */
export interface TrialRequest {
  readonly allowSkipped: readonly string[];
  /** Where the report goes. */
  readonly file: string;
}

/** What the trial found. */
export interface TrialReport {
  readonly name: string;
  readonly problems: readonly string[];
  /** Of an app that takes user plugins: its dependencies, which those may import. */
  readonly pluginPeers: readonly string[] | undefined;
}

/** What is needed here of the service that compose has for its `plugins` command. */
interface UserPlugins {
  readonly app: { readonly manifest: { readonly dependencies?: object } };
}

/** Takes the place of the app's `main()`. */
export async function reportAndExit(app: App, { allowSkipped, file }: TrialRequest): Promise<never> {
  const user = app.root.services['compose:user'] as UserPlugins | undefined;
  const report: TrialReport = {
    name: app.name,
    problems: await problemsOf(app, allowSkipped),
    pluginPeers: user && Object.keys(user.app.manifest.dependencies ?? {}),
  };
  writeFileSync(file, JSON.stringify(report));
  process.exit(0);
}
