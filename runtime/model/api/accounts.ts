import { type Static, Type } from '@sinclair/typebox';
import { OneOf, Shape } from '../schema.js';

/** Each role may do all that the ones before it may. */
export const ROLES = ['viewer', 'analyst', 'operator', 'admin'] as const;
export type Role = (typeof ROLES)[number];

export function hasRole(user: User, needed: Role): boolean {
  return ROLES.indexOf(user.role) >= ROLES.indexOf(needed);
}

export const Password = Type.String({ minLength: 8, maxLength: 256 });

export const User = Shape(
  {
    username: Type.String({ pattern: '^[\\p{L}\\p{N}._@+-]{1,64}$', examples: ['ann', 'ann@farm.example'] }),
    role: OneOf(ROLES),
  },
  { title: 'User' },
);
export type User = Static<typeof User>;

export const NewUser = Shape({ ...User.properties, password: Password });
export type NewUser = Static<typeof NewUser>;

export const Credentials = Shape({
  username: Type.String({ maxLength: 256 }),
  password: Type.String({ maxLength: 256 }),
});
export type Credentials = Static<typeof Credentials>;

export const Session = Shape({ token: Type.String(), user: User });
export type Session = Static<typeof Session>;

export const PasswordChange = Shape({
  currentPassword: Type.String({ maxLength: 256 }),
  newPassword: Password,
});
export type PasswordChange = Static<typeof PasswordChange>;
