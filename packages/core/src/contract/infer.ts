import type { Anchor, Command, Handler, Middleware, MiddlewareFunction, Use } from './declarations.js';
import type { NamedTypes, OptionSpec, OptionSpecs, Schema } from './options.js';
import type { CliRequest } from './request.js';
import type { Awaitable } from './response.js';

type Flat<T> = { readonly [Key in keyof T]: T[Key] } & {};

type Converted<Spec> = Spec extends { readonly type: infer Type }
  ? Type extends keyof NamedTypes
    ? NamedTypes[Type]
    : Type extends Schema<unknown>
      ? NonNullable<Type['~standard']['types']>['output']
      : Type extends (text: string) => infer Value
        ? Awaited<Value>
        : unknown
  : string;

type Item<Spec> = Spec extends { readonly choices: readonly (infer Choice)[] } ? Choice : Converted<Spec>;

type IsAlwaysSet =
  | { readonly required: true }
  | { readonly default: NonNullable<unknown> | null }
  | { readonly type: 'boolean' | 'count' };

type Value<Spec> = Spec extends { readonly dictionary: true }
  ? Record<string, Item<Spec>>
  : Spec extends { readonly multiple: true }
    ? Item<Spec>[]
    : Spec extends IsAlwaysSet
      ? Item<Spec>
      : Item<Spec> | undefined;

/** The values that these declarations give. */
export type OptionValues<Specs> = string extends keyof Specs
  ? Readonly<Record<string, unknown>>
  : { readonly [Key in keyof Specs]: Value<Specs[Key]> };

type DefaultFor<Spec> = Spec extends { readonly dictionary: true }
  ? Readonly<Record<string, Item<Spec>>>
  : Spec extends { readonly multiple: true }
    ? readonly Item<Spec>[]
    : Item<Spec>;

/** Makes an unknown field, or a default of the wrong type, an error where it is written. */
type Checked<Specs> = string extends keyof Specs
  ? unknown
  : {
      readonly [Key in keyof Specs]: {
        readonly [Field in keyof Specs[Key]]: Field extends 'default'
          ? DefaultFor<Specs[Key]> | undefined
          : Field extends keyof OptionSpec
            ? unknown
            : never;
      };
    };

type Part = 'options' | 'data';

/** What one middleware adds, whether it came from `defineMiddleware` or is a plain object. */
type AddedBy<Entry, Which extends Part> = '~types' extends keyof Entry
  ? NonNullable<Entry['~types']>[Which & keyof NonNullable<Entry['~types']>]
  : Which extends 'options'
    ? Entry extends { readonly options: infer Specs }
      ? OptionValues<Specs>
      : unknown
    : Entry extends { readonly provide: (request: never) => infer Provided }
      ? Provision<Awaited<Provided>>
      : unknown;

/** What a middleware or a nested list of them adds. Only tuples count, since a plain array may be empty. */
type Added<Entry, Which extends Part> = [Entry] extends [readonly [infer Head, ...infer Tail]]
  ? Added<Head, Which> & Added<Tail, Which>
  : [Entry] extends [readonly [...infer Start, infer End]]
    ? Added<Start, Which> & Added<End, Which>
    : [Entry] extends [readonly unknown[] | string]
      ? unknown
      : AddedBy<Entry, Which>;

type Provision<Provided> = [Provided] extends [object] ? Provided : unknown;

type Own<Specs> = OptionSpecs extends Specs ? unknown : OptionValues<Specs>;

/** The options seen under `Uses` by something that declares `Specs`: its own keys win. */
export type OptionsUnder<Specs, Uses> = Flat<Omit<Added<Uses, 'options'> & {}, keyof Own<Specs>> & Own<Specs>>;

export type DataUnder<Uses, Provided = unknown> = Flat<Added<Uses, 'data'> & Provision<Provided>>;

/** A command as `defineCommand` takes it, with `run` typed from `options` and `use`. */
export interface CommandDefinition<Specs extends OptionSpecs, Uses extends readonly Use[]>
  extends Omit<Command, 'options' | 'use' | 'run'> {
  readonly options?: Specs & NoInfer<Checked<Specs>>;
  readonly use?: Uses;
  readonly run?: Handler<NoInfer<OptionsUnder<Specs, Uses>>, NoInfer<DataUnder<Uses>>>;
}

/** A middleware as `defineMiddleware` takes it, with its functions typed from `options` and `after`. */
export interface MiddlewareDefinition<Specs extends OptionSpecs, After extends Anchor, Provided>
  extends Omit<Middleware, 'options' | 'after' | 'provide' | 'run' | '~types'> {
  readonly options?: Specs & NoInfer<Checked<Specs>>;
  readonly after?: After;
  readonly provide?: (
    request: NoInfer<CliRequest<OptionsUnder<Specs, After>, DataUnder<After>>>,
  ) => Awaitable<Provided>;
  readonly run?: MiddlewareFunction<NoInfer<OptionsUnder<Specs, After>>, NoInfer<DataUnder<After, Provided>>>;
}
