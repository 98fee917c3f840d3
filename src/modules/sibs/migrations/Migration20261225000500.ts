import { Migration } from "@medusajs/framework/mikro-orm/migrations"

/** Lets a payment name its account, now that two can share a terminal. Old code ignores it. */
export class Migration20261225000500 extends Migration {
  override async up(): Promise<void> {
    // Waiting for the lock would hold up the workers behind it, so it is asked for again instead.
    this.addSql(`do $$ begin loop
      begin
        set local lock_timeout = '100ms';
        alter table "sibs_transaction" add column if not exists "profile_id" text null;
        set local lock_timeout to default;
        exit;
      exception when lock_not_available then perform pg_sleep(0.1);
      end;
    end loop; end $$;`)
  }
}
