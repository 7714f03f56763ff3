// The kinds of a command's options. A title names the value in the command's help.
import { type TBoolean, type TInteger, type TString, Type } from '@sinclair/typebox';

export const port = (fallback: number, description: string): TInteger =>
  Type.Integer({ minimum: 1, maximum: 65535, default: fallback, description, title: 'PORT' });

export const text = (title: string, description: string): TString =>
  Type.String({ minLength: 1, description, title });

export const toggle = (description: string): TBoolean => Type.Boolean({ default: false, description });
