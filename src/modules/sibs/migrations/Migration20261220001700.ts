import { Migration } from "@medusajs/framework/mikro-orm/migrations"

export class Migration20261220001700 extends Migration {
  override async up(): Promise<void> {
    this.addSql(`create table if not exists "sibs_promotion_revert" (
      "id" text not null, "state" text check ("state" in ('begun', 'made', 'unknown')) not null,
      "before" jsonb not null,
      "created_at" timestamptz not null default now(), "updated_at" timestamptz not null default now(),
      "deleted_at" timestamptz null, constraint "sibs_promotion_revert_pkey" primary key ("id"));`)
    this.addSql(`create index if not exists "IDX_sibs_promotion_revert_deleted_at"
      on "sibs_promotion_revert" ("deleted_at") where deleted_at is null;`)
    this.addSql(`create index if not exists "IDX_sibs_promotion_revert_state"
      on "sibs_promotion_revert" ("state") where state = 'begun' and deleted_at is null;`)
  }

  override async down(): Promise<void> {
    this.addSql(`drop table if exists "sibs_promotion_revert";`)
  }
}
