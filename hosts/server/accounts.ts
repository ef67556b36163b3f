import { hash, randomBytes } from "node:crypto";
import { isRecord } from "../../runtime/core/state.js";
import type { Database, SessionRow } from "./database.js";
import type { ServerLimits } from "./limits.js";
import { hashPassword, verifyPassword } from "./passwords.js";
import { Refusal } from "./refusal.js";
import { Throttle } from "./throttle.js";

const LONGEST_NAME = 64;
const LONGEST_PASSWORD = 1024;
/** In milliseconds. A game may still have a result to save for a player whose session has ended. */
const AFTERLIFE = 3_600_000;

interface Credentials {
  readonly username: string;
  readonly password: string;
}

export function credentialsOf(body: Buffer): Credentials {
  let given: unknown;
  try {
    given = JSON.parse(body.toString());
  } catch {
    throw new Refusal(400, "the body must be JSON, with `username` and `password`");
  }
  const { username, password } = isRecord(given) ? given : {};
  if (
    typeof username !== "string" ||
    username.trim() === "" ||
    username.length > LONGEST_NAME ||
    /[\p{Cc}\p{Cs}]/u.test(username)
  )
    throw new Refusal(400, `\`username\` must be 1 to ${LONGEST_NAME} characters, none of them a control character`);
  if (typeof password !== "string" || password === "" || password.length > LONGEST_PASSWORD)
    throw new Refusal(400, `\`password\` must be 1 to ${LONGEST_PASSWORD} characters`);
  return { username: username.normalize(), password };
}

/** A token is too random to be guessed from its hash, so a quick one is enough. */
function hashOf(token: string): string {
  return hash("sha256", token, "base64");
}

/** Users and their logins. Sessions are also held in memory, so a command needs no query. */
export class Accounts {
  private readonly byTokenHash = new Map<string, SessionRow>();
  private readonly byId = new Map<string, { readonly user: number; readonly until: number }>();
  private readonly nameFailures: Throttle;
  private readonly addressFailures: Throttle;
  /** The latest login in progress from each address. */
  private readonly queues = new Map<string, Promise<unknown>>();

  constructor(
    private readonly database: Database,
    private readonly limits: ServerLimits,
  ) {
    this.nameFailures = new Throttle(limits.loginFailures, limits.loginWindow);
    this.addressFailures = new Throttle(limits.addressFailures, limits.loginWindow);
    for (const session of database.sessions()) this.remember(session);
  }

  async register({ username, password }: Credentials): Promise<void> {
    if (this.database.user(username) || !this.database.addUser(username, await hashPassword(password)))
      throw new Refusal(409, "that name is taken");
  }

  /** Gives a new token. Tries at one name from one address take turns, so that a burst cannot outrun the count. */
  async logIn(credentials: Credentials, address: string): Promise<string> {
    const key = `${address} ${credentials.username}`;
    const attempt = (): Promise<string> => this.attempt(credentials, address, key);
    const turn = this.queues.get(key)?.then(attempt, attempt) ?? attempt();
    this.queues.set(key, turn);
    try {
      return await turn;
    } finally {
      if (this.queues.get(key) === turn) this.queues.delete(key);
    }
  }

  logOut({ tokenHash }: Pick<SessionRow, "tokenHash">): void {
    this.database.removeSession(tokenHash);
    const session = this.byTokenHash.get(tokenHash);
    if (session) this.byId.set(session.id, { user: session.user, until: Date.now() + AFTERLIFE });
    this.byTokenHash.delete(tokenHash);
  }

  authenticate(authorization: string | undefined): SessionRow {
    const token = /^Bearer +(\S+)$/i.exec(authorization ?? "")?.[1];
    const session = token === undefined ? undefined : this.byTokenHash.get(hashOf(token));
    if (session && session.expiresAt > Date.now()) return session;
    const reason =
      token === undefined ? "log in, and send `Authorization: Bearer TOKEN`" : "the token is unknown or has expired";
    throw new Refusal(401, reason, { "WWW-Authenticate": "Bearer" });
  }

  userOf(sessionId: string): number | undefined {
    return this.byId.get(sessionId)?.user;
  }

  sweep(): void {
    const now = Date.now();
    this.nameFailures.sweep(now);
    this.addressFailures.sweep(now);
    for (const [id, { until }] of this.byId) if (until <= now) this.byId.delete(id);
    const expired = [...this.byTokenHash.values()].filter(({ expiresAt }) => expiresAt <= now);
    for (const { tokenHash } of expired) this.byTokenHash.delete(tokenHash);
    if (expired.length > 0) this.database.removeSessionsUntil(now);
  }

  private async attempt({ username, password }: Credentials, address: string, key: string): Promise<string> {
    const wait = Math.max(this.nameFailures.wait(key, Date.now()), this.addressFailures.wait(address, Date.now()));
    if (wait > 0) {
      const seconds = String(Math.ceil(wait / 1000));
      throw new Refusal(429, `too many failed logins; try again in ${seconds} s`, { "Retry-After": seconds });
    }
    const user = this.database.user(username);
    if (!(await verifyPassword(password, user?.password)) || !user) {
      this.nameFailures.fail(key, Date.now());
      this.addressFailures.fail(address, Date.now());
      throw new Refusal(401, "the name or the password is wrong");
    }
    this.nameFailures.forgive(key);
    return this.openSession(user.id);
  }

  /** Gives its token. */
  openSession(user: number): string {
    for (const tokenHash of this.database.olderSessions(user, this.limits.sessionsOfUser - 1))
      this.logOut({ tokenHash });
    const token = randomBytes(32).toString("base64url");
    const session = {
      tokenHash: hashOf(token),
      id: randomBytes(12).toString("hex"),
      user,
      expiresAt: Date.now() + this.limits.sessionLife,
    };
    this.database.addSession(session);
    this.remember(session);
    return token;
  }

  private remember(session: SessionRow): void {
    this.byTokenHash.set(session.tokenHash, session);
    this.byId.set(session.id, { user: session.user, until: session.expiresAt + AFTERLIFE });
  }
}
