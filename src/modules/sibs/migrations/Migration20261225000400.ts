import { Migration } from "@medusajs/framework/mikro-orm/migrations"

/** For the search and the lookup. It only adds, so that the old code can run on meanwhile. */
export class Migration20261225000400 extends Migration {
  override async up(): Promise<void> {
    this.addSql(`alter table "sibs_lookup_entry"
      add column if not exists "merchant_transaction_id" text null;`)
    // A model cannot declare an index on an expression.
    this.addSql(`create index if not exists "IDX_sibs_transaction_phone_end"
      on "sibs_transaction" (right("phone", 3), "created_at")
      where "phone" is not null and "deleted_at" is null;`)
  }
}
