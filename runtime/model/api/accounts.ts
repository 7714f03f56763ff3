import { Optional, type Static, Type } from '@sinclair/typebox';
import { Nullable, OneOf, Shape, Time } from '../schema.js';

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

const Typed = Type.String({ maxLength: 256 });
const Email = Type.String({
  maxLength: 254,
  pattern: '^[^\\s@,;:<>()"\\\\]+@[^\\s@,;:<>()"\\\\]+$',
  examples: ['ann@farm.example'],
});

export const NewUser = Shape({ ...User.properties, password: Password, email: Optional(Email) });
export type NewUser = Static<typeof NewUser>;

export const Account = Shape(
  {
    ...User.properties,
    email: Optional(Email),
    origin: OneOf(['local', 'cloud'], { description: 'The cloud sets the role and password of its members' }),
    disabled: Type.Boolean(),
    invited: Type.Boolean({ description: 'They have yet to choose a password' }),
    totp: Type.Boolean(),
    recoveryCodesLeft: Type.Integer(),
    lockedUntil: Optional(Time),
    lastSignInAt: Optional(Time),
    noticeDue: Type.Boolean({ description: 'They have yet to accept the present legal notice' }),
  },
  { title: 'Account' },
);
export type Account = Static<typeof Account>;

export const AccountChange = Shape({
  role: Optional(User.properties.role),
  email: Optional(Nullable(Email)),
  disabled: Optional(Type.Boolean()),
});
export type AccountChange = Static<typeof AccountChange>;

/** What a person's form adds. A script leaves both out. */
const FormProof = {
  form: Optional(Type.String({ maxLength: 256, description: 'The `form` of `GET /auth/form`' })),
  website: Optional(Type.String({ maxLength: 256, description: 'A field that people never see or fill in' })),
};

export const Credentials = Shape({
  username: Typed,
  password: Typed,
  code: Optional(
    Type.String({ maxLength: 64, description: 'A one-time or recovery code, after `code_required`' }),
  ),
  acceptNotice: Optional(
    Type.String({ maxLength: 64, description: "The legal notice's `version`, after `notice_required`" }),
  ),
  ...FormProof,
});
export type Credentials = Static<typeof Credentials>;

export const LegalNotice = Shape({ text: Type.String(), version: Type.String() });
export type LegalNotice = Static<typeof LegalNotice>;

export const NoticeAcceptance = Shape({ version: Typed });

export const SignInForm = Shape({
  form: Type.String(),
  waitMs: Type.Integer({ description: 'A form that is sent sooner after this reply is refused' }),
  notice: Optional(LegalNotice),
  mailsResets: Type.Boolean({ description: 'People can ask for a reset link themselves' }),
});
export type SignInForm = Static<typeof SignInForm>;

export const Session = Shape({
  token: Type.String({ description: 'A JWT, to send as a bearer token' }),
  expiresIn: Type.Integer({ description: 'Seconds' }),
  refreshToken: Optional(Type.String({ description: 'Left out for a browser, which has it as a cookie' })),
  user: User,
});
export type Session = Static<typeof Session>;

export const Refresh = Shape({ refreshToken: Optional(Type.String({ maxLength: 1024 })) });

export const OpenSession = Shape(
  {
    id: Type.String(),
    signedInAt: Time,
    refreshedAt: Time,
    address: Type.String(),
    agent: Type.String({ description: 'The User-Agent header' }),
    current: Type.Boolean(),
  },
  { title: 'OpenSession' },
);
export type OpenSession = Static<typeof OpenSession>;

export const PasswordChange = Shape({ currentPassword: Typed, newPassword: Password });
export type PasswordChange = Static<typeof PasswordChange>;

export const PasswordProof = Shape({ password: Typed });

export const TotpEnrolment = Shape({
  secret: Type.String({ description: 'Base32, for typing in' }),
  uri: Type.String({ description: 'The otpauth: address' }),
  qrSvg: Type.String({ description: 'The address as a QR code' }),
});
export type TotpEnrolment = Static<typeof TotpEnrolment>;

export const TotpCode = Shape({ code: Type.String({ maxLength: 64 }) });

export const RecoveryCodes = Shape({ recoveryCodes: Type.Array(Type.String()) });
export type RecoveryCodes = Static<typeof RecoveryCodes>;

export const LinkRequest = Shape({
  mail: Optional(Type.Boolean({ description: "Also send it to the user's e-mail address" })),
});
export type LinkRequest = Static<typeof LinkRequest>;

export const Invitation = Shape({ ...User.properties, email: Optional(Email), ...LinkRequest.properties });
export type Invitation = Static<typeof Invitation>;

export const PasswordLink = Shape({
  username: Type.String(),
  fragment: Type.String({ description: "`#/welcome?token=…`, to put after the dashboard's address" }),
  url: Optional(Type.String({ description: "The whole link, if the site's address is set" })),
  expiresAt: Time,
  mailed: Type.Boolean(),
  mailProblem: Optional(Type.String()),
});
export type PasswordLink = Static<typeof PasswordLink>;

export const LinkToken = Shape({ token: Typed });
export const LinkPurpose = Shape({ username: Type.String(), purpose: OneOf(['invitation', 'reset']) });
export type LinkPurpose = Static<typeof LinkPurpose>;
export const LinkUse = Shape({ token: Typed, password: Password });

export const ResetRequest = Shape({
  username: Type.String({ maxLength: 256, description: 'Or the e-mail address' }),
  ...FormProof,
});
export type ResetRequest = Static<typeof ResetRequest>;

export const UserPreferences = Shape(
  {
    language: Optional(Type.String({ pattern: '^[a-z]{2,4}(-[A-Za-z]{2,4})?$', examples: ['en', 'uk'] })),
    theme: Optional(OneOf(['auto', 'light', 'dark'])),
    units: Optional(OneOf(['metric', 'imperial'])),
  },
  { title: 'UserPreferences' },
);
export type UserPreferences = Static<typeof UserPreferences>;

export const SignInSettings = Shape(
  {
    lockoutAttempts: Type.Integer({ minimum: 3, maximum: 100, default: 5 }),
    lockoutMinutes: Type.Integer({ minimum: 1, maximum: 1440, default: 15 }),
    sessionDays: Type.Integer({
      minimum: 1,
      maximum: 365,
      default: 30,
      description: 'A session ends when it has not been used for this long',
    }),
    legalNotice: Type.String({ maxLength: 20_000, default: '', description: 'Plain text; empty for none' }),
    siteUrl: Type.String({
      maxLength: 512,
      default: '',
      pattern: '^(https?://[^\\s#?@]+)?$',
      examples: ['https://gateway.example/'],
      description: "The dashboard's address, for links in mail",
    }),
    mailNotifier: Type.String({
      maxLength: 64,
      default: '',
      description: 'The id of the mail notifier that sends links; empty for none',
    }),
  },
  { title: 'SignInSettings' },
);
export type SignInSettings = Static<typeof SignInSettings>;
