import { closeSync, openSync } from "node:fs";
import Sqlite from "libsql";
import type { StoreContent } from "../../runtime/server/openworlds/settings.js";
import { makeFolderOf } from "../folders.js";
import { reasonOf, StartError } from "./refusal.js";

export const IN_MEMORY = ":memory:";
/** "sscW", which marks a file as ours. */
const APPLICATION_ID = 0x73736357;

/** Each step leads from the version at its index to the next. A released step is never changed. */
const MIGRATIONS = [
  `CREATE TABLE users (id INTEGER PRIMARY KEY, name TEXT NOT NULL UNIQUE, password TEXT NOT NULL);
   CREATE TABLE sessions (
     token_hash TEXT PRIMARY KEY, id TEXT NOT NULL UNIQUE,
     user INTEGER NOT NULL REFERENCES users, expires_at INTEGER NOT NULL);
   CREATE INDEX sessions_by_user ON sessions (user, expires_at);
   CREATE TABLE widgets (id INTEGER PRIMARY KEY, name TEXT NOT NULL UNIQUE);
   CREATE TABLE stores (
     widget INTEGER NOT NULL REFERENCES widgets, user INTEGER NOT NULL REFERENCES users,
     content TEXT NOT NULL, PRIMARY KEY (widget, user));`,
];

export interface UserRow {
  readonly id: number;
  readonly password: string;
}

export interface SessionRow {
  readonly tokenHash: string;
  readonly id: string;
  readonly user: number;
  readonly expiresAt: number;
}

type Parameter = string | number;

/** Accounts, sessions and stores. Each change is on disk when its method returns. */
export class Database {
  private readonly connection: Sqlite.Database;
  private readonly statements = new Map<string, Sqlite.Statement<Parameter[]>>();

  constructor(path: string) {
    try {
      if (path !== IN_MEMORY) {
        makeFolderOf(path);
        // It holds password hashes, so a new file is for its owner alone.
        closeSync(openSync(path, "a", 0o600));
      }
      this.connection = new Sqlite(path);
      // Stores are cached in memory, so a second server on one file would lose saves.
      this.connection.exec("PRAGMA locking_mode = EXCLUSIVE; PRAGMA synchronous = FULL; PRAGMA foreign_keys = ON");
      this.migrate();
    } catch (error) {
      const reason = reasonOf(error).includes("locked") ? "another program is using it" : reasonOf(error);
      throw new StartError(`cannot open the database ${path}: ${reason}`);
    }
  }

  /** Says whether the name was free. */
  addUser(name: string, password: string): boolean {
    return this.run("INSERT OR IGNORE INTO users (name, password) VALUES (?, ?)", name, password) > 0;
  }

  user(name: string): UserRow | undefined {
    return this.all<UserRow>("SELECT id, password FROM users WHERE name = ?", name)[0];
  }

  sessions(): SessionRow[] {
    return this.all(
      "SELECT token_hash AS tokenHash, id, user, expires_at AS expiresAt FROM sessions ORDER BY expires_at",
    );
  }

  /** The token hashes of a user's sessions, but for so many of the newest. */
  olderSessions(user: number, kept: number): string[] {
    const sql = "SELECT token_hash AS hash FROM sessions WHERE user = ? ORDER BY expires_at DESC LIMIT -1 OFFSET ?";
    return this.all<{ hash: string }>(sql, user, kept).map(({ hash }) => hash);
  }

  addSession({ tokenHash, id, user, expiresAt }: SessionRow): void {
    this.run("INSERT INTO sessions VALUES (?, ?, ?, ?)", tokenHash, id, user, expiresAt);
  }

  removeSession(tokenHash: string): void {
    this.run("DELETE FROM sessions WHERE token_hash = ?", tokenHash);
  }

  removeSessionsUntil(time: number): void {
    this.run("DELETE FROM sessions WHERE expires_at <= ?", time);
  }

  widgetId(name: string): number {
    this.run("INSERT OR IGNORE INTO widgets (name) VALUES (?)", name);
    return this.all<{ id: number }>("SELECT id FROM widgets WHERE name = ?", name)[0]?.id ?? 0;
  }

  /** A store is kept as JSON, whose escapes carry the NULs and lone surrogates that SQLite's text would lose. */
  loadStore(widget: number, user: number): StoreContent | undefined {
    const [row] = this.all<{ content: string }>(
      "SELECT content FROM stores WHERE widget = ? AND user = ?",
      widget,
      user,
    );
    return row && (JSON.parse(row.content) as StoreContent);
  }

  saveStore(widget: number, user: number, content: StoreContent): void {
    this.run("INSERT OR REPLACE INTO stores VALUES (?, ?, ?)", widget, user, JSON.stringify(content));
  }

  /** Leaves everything in the main file. The lock is given up by a last read, since prepared statements outlive `close`. */
  close(): void {
    this.connection.exec("PRAGMA journal_mode = DELETE; PRAGMA locking_mode = NORMAL; SELECT count(*) FROM widgets");
    this.connection.close();
  }

  private migrate(): void {
    const number = (sql: string): number => Object.values(this.all<Record<string, number>>(sql)[0] ?? {})[0] ?? 0;
    const version = number("PRAGMA user_version");
    if (number("PRAGMA application_id") !== APPLICATION_ID && number("SELECT count(*) FROM sqlite_master") > 0)
      throw new Error("it belongs to another program");
    if (version > MIGRATIONS.length)
      throw new Error(
        `its schema is version ${version}, and this ssc knows only up to ${MIGRATIONS.length}; update ssc`,
      );
    this.connection.exec("PRAGMA journal_mode = WAL");
    this.connection.exec(
      `BEGIN EXCLUSIVE; ${MIGRATIONS.slice(version).join("\n")}
       PRAGMA application_id = ${APPLICATION_ID}; PRAGMA user_version = ${MIGRATIONS.length}; COMMIT`,
    );
  }

  private statement(sql: string): Sqlite.Statement<Parameter[]> {
    const statement = this.statements.get(sql) ?? this.connection.prepare<Parameter[]>(sql);
    this.statements.set(sql, statement);
    return statement;
  }

  private run(sql: string, ...parameters: Parameter[]): number {
    return this.statement(sql).run(...parameters).changes;
  }

  private all<Row>(sql: string, ...parameters: Parameter[]): Row[] {
    return this.statement(sql).all(...parameters) as Row[];
  }
}
