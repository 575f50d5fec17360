import type { Returned, Returns, Shape } from './data.js';
import type { Anchor, Command, Handler, Middleware, MiddlewareFunction, Use } from './declarations.js';
import type { NamedTypes, OptionFields, OptionSpecs, Schema } from './options.js';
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
  | { readonly defaultFrom: (request: never) => unknown }
  | { readonly type: 'boolean' | 'count' };

/** What an option can be besides its items: turned off by `--no-x`, or a switch that is neither on nor off. */
type Extra<Spec> =
  | (Spec extends { readonly negatable: true } ? false : never)
  | (Spec extends { readonly type: 'boolean'; readonly default: null } ? null : never);

type Items<Spec> = Spec extends { readonly dictionary: true }
  ? Record<string, Item<Spec>>
  : Spec extends { readonly multiple: true }
    ? Item<Spec>[]
    : Spec extends IsAlwaysSet
      ? Item<Spec>
      : Item<Spec> | undefined;

/** The `infer` makes an editor show the type itself, and not this name with the whole declaration. */
type Value<Spec> = [Items<Spec> | Extra<Spec>] extends [infer Resolved] ? Resolved : never;

/** The type of `request.options` for these option declarations, as in `OptionValues<typeof options>`. */
export type OptionValues<Specs> = string extends keyof Specs
  ? Readonly<Record<string, unknown>>
  : { readonly [Key in keyof Specs]: Value<Specs[Key]> };

type DefaultFor<Spec> = Spec extends { readonly dictionary: true }
  ? Readonly<Record<string, Item<Spec>>>
  : Spec extends { readonly multiple: true }
    ? readonly Item<Spec>[]
    : Item<Spec>;

/** What a default may be. Where a `type` is lacking, the type that the compiler asks for says so. */
type AllowedDefault<Spec> = [keyof Spec & ('type' | 'choices' | 'negatable' | 'multiple' | 'dictionary')] extends [
  never,
]
  ? string | { "for any other default, give the option a 'type'": true }
  : DefaultFor<Spec> | Extra<Spec>;

/** A declaration as it should be. The compiler sets the real one against this, and so names the field at fault. */
type Mended<Spec> = {
  readonly [Field in keyof OptionFields]?: Field extends 'default' & keyof Spec
    ? AllowedDefault<Spec> | undefined
    : Field extends 'defaultFrom' & keyof Spec
      ? (request: CliRequest) => Awaitable<AllowedDefault<Spec> | undefined>
      : OptionFields[Field];
} & UnknownFields<Spec>;

type UnknownFields<Spec> = {
  readonly [Field in Exclude<keyof Spec, keyof OptionFields>]?: `'${Field & string}' is not a field of an option`;
};

/** What `options` is inferred within. It is wide, so that one mistake does not cost every option its type. */
export type SpecsLike = Readonly<Record<string, OptionFields | object>>;

type Checked<Specs> = string extends keyof Specs ? OptionSpecs : { readonly [Key in keyof Specs]: Mended<Specs[Key]> };

/** Lets `Specs` be inferred from what is written, and is `never` once it has been. */
type InferenceSite<Specs> = [Specs] extends [never] ? Specs : never;

type CheckedOptions<Specs> = InferenceSite<Specs> | NoInfer<Checked<Specs>>;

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

/**
 * The type of a `run` that is written apart from its command. `Specs` is the type of the command's `options`, `Uses`
 * that of its `use`, and `Described` that of its `returns`.
 */
export type HandlerFor<
  Specs extends OptionSpecs,
  Uses extends readonly Use[] = [],
  Described extends Returns = Returns,
> = Handler<OptionsUnder<Specs, Uses>, DataUnder<Uses>, Returned<Described>>;

/** A command as `defineCommand` takes it, with `run` typed from `options`, `use` and `returns`. */
export interface CommandDefinition<Specs extends SpecsLike, Uses extends readonly Use[], Described extends Returns>
  extends Omit<Command, 'options' | 'use' | 'returns' | 'run'> {
  readonly options?: CheckedOptions<Specs>;
  readonly use?: Uses;
  readonly returns?: Described;
  readonly run?: Handler<NoInfer<OptionsUnder<Specs, Uses>>, NoInfer<DataUnder<Uses>>, Returned<Described>>;
}

/** A middleware as `defineMiddleware` takes it, with its functions typed from `options` and `after`. */
export interface MiddlewareDefinition<Specs extends SpecsLike, After extends Anchor, Provided>
  extends Omit<Middleware, 'options' | 'after' | 'provide' | 'shape' | 'run' | '~types'> {
  readonly options?: CheckedOptions<Specs>;
  readonly after?: After;
  readonly provide?: (
    request: NoInfer<CliRequest<OptionsUnder<Specs, After>, DataUnder<After>>>,
  ) => Awaitable<Provided>;
  readonly shape?: (
    request: NoInfer<CliRequest<OptionsUnder<Specs, After>, DataUnder<After, Provided>>>,
  ) => Awaitable<Shape | undefined>;
  readonly run?: MiddlewareFunction<NoInfer<OptionsUnder<Specs, After>>, NoInfer<DataUnder<After, Provided>>>;
}
