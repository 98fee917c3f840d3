import { Migration } from "@medusajs/framework/mikro-orm/migrations"

/** Lets a shopper's page and e-mails follow their money. It only adds, so the old code can run on. */
export class Migration20261225000600 extends Migration {
  override async up(): Promise<void> {
    // All or none, since taking them one by one could deadlock with a running worker.
    this.addSql(`do $$ begin loop
      begin
        set local lock_timeout = '100ms';
        lock table "sibs_transaction", "sibs_payment_request", "sibs_problem", "sibs_email";
        set local lock_timeout to default;
        exit;
      exception when lock_not_available then perform pg_sleep(0.1);
      end;
    end loop; end $$;`)

    this.addSql(`alter table "sibs_transaction"
      add column "origin_request_id" text null, add column "emailed_as" text null;`)
    this.addSql(`create index "IDX_sibs_transaction_origin_request_id"
      on "sibs_transaction" ("origin_request_id")
      where origin_request_id is not null and deleted_at is null;`)
    // A request goes on naming its last attempt after the merchant has attached that elsewhere.
    this.addSql(`update "sibs_transaction" t set origin_request_id = r.id
      from "sibs_problem" p join "sibs_payment_request" r on r.current_transaction_id = p.transaction_id
      where p.resolution = 'attached' and t.id = p.transaction_id and t.request_id <> r.id;`)

    this.addSql(`alter table "sibs_email" add column "transaction_id" text null,
      drop constraint "sibs_email_kind_check",
      add constraint "sibs_email_kind_check" check ("kind" in ('reference', 'link',
        'reference_reminder', 'link_reminder', 'ended', 'received', 'paid_twice', 'placed',
        'returned', 'dealt_with'));`)
  }
}
