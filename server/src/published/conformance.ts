/**
 * The declarations in this folder are the package's types, and hold only what users may rely on. The type checker fails
 * here if the library exports something that they lack, or does not do what they say.
 */
import type * as actual from '../index.js'
import type * as published from './index.js'

type Fits<Type extends Wanted, Wanted> = Type
type Name = keyof typeof published

/** Users get documents only from the library, so those that they pass back are whole ones. */
type AsGiven<Argument> = Argument extends published.Document
  ? ReturnType<typeof actual.parse>
  : Argument extends readonly published.Document[]
    ? never
    : Argument

type AsCalled<Export> = Export extends (...args: infer Arguments) => infer Result
  ? (...args: { [Index in keyof Arguments]: AsGiven<Arguments[Index]> }) => Result
  : Export

export type NothingUnpublished = Fits<keyof typeof actual, Name>
export type NothingWrong = Fits<typeof actual, { [Key in Name]: AsCalled<(typeof published)[Key]> }>
