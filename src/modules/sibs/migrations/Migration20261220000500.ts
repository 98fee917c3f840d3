import { Migration } from "@medusajs/framework/mikro-orm/migrations"

export class Migration20261220000500 extends Migration {
  override async up(): Promise<void> {
    this.addSql(
      `alter table if exists "sibs_account" add column if not exists "profile_id" text null, add column if not exists "mode" text check ("mode" in ('live', 'test')) null, add column if not exists "home" jsonb null;`
    )
    this.addSql(
      `alter table if exists "sibs_webhook_key" add column if not exists "profile_id" text null;`
    )
  }

  override async down(): Promise<void> {
    this.addSql(
      `alter table if exists "sibs_account" drop column if exists "profile_id", drop column if exists "mode", drop column if exists "home";`
    )
    this.addSql(`alter table if exists "sibs_webhook_key" drop column if exists "profile_id";`)
  }
}
