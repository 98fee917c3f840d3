import { Migration } from "@medusajs/framework/mikro-orm/migrations"

export class Migration20261220002537 extends Migration {
  override async up(): Promise<void> {
    this.addSql(
      `create table if not exists "sibs_email" ("id" text not null, "kind" text check ("kind" in ('reference', 'link', 'reference_reminder', 'link_reminder', 'ended')) not null, "request_id" text not null, "reference" text null, "due_at" timestamptz null, "urgent" boolean not null default true, "lease_id" text null, "leased_until" timestamptz null, "rerun" boolean not null default false, "failures" integer not null default 0, "last_error" text null, "created_at" timestamptz not null default now(), "updated_at" timestamptz not null default now(), "deleted_at" timestamptz null, constraint "sibs_email_pkey" primary key ("id"));`
    )
    this.addSql(
      `CREATE INDEX IF NOT EXISTS "IDX_sibs_email_deleted_at" ON "sibs_email" ("deleted_at") WHERE deleted_at IS NULL;`
    )
    this.addSql(
      `CREATE INDEX IF NOT EXISTS "IDX_sibs_email_due_at" ON "sibs_email" ("due_at") WHERE deleted_at IS NULL;`
    )
  }

  override async down(): Promise<void> {
    this.addSql(`drop table if exists "sibs_email" cascade;`)
  }
}
