import { Migration } from "@medusajs/framework/mikro-orm/migrations"

/** Marks erased shoppers' orders, and requests that send no e-mail. The old code can run on meanwhile. */
export class Migration20261225000300 extends Migration {
  override async up(): Promise<void> {
    this.addErasedOrders()
    this.addNoNotification()
  }

  private addErasedOrders(): void {
    this.addSql(`create table "sibs_erased_order" ("id" text not null,
      "created_at" timestamptz not null default now(), "updated_at" timestamptz not null default now(),
      "deleted_at" timestamptz null, constraint "sibs_erased_order_pkey" primary key ("id"));`)
    this.addSql(`create index "IDX_sibs_erased_order_deleted_at"
      on "sibs_erased_order" ("deleted_at") where deleted_at is null;`)
    this.addSql(`insert into "sibs_erased_order" ("id")
      select distinct coalesce(r.order_id, r.cart_id)
        from "sibs_transaction" t join "sibs_payment_request" r on r.id = t.request_id
       where t.erased_at is not null and coalesce(r.order_id, r.cart_id) is not null;`)
  }

  /** In short tries, so that no checkout queues behind the wait for the lock. */
  private addNoNotification(): void {
    this.addSql(`do $$ begin loop
      begin
        set local lock_timeout = '100ms';
        alter table "sibs_payment_request"
          add column "no_notification" boolean not null default false;
        set local lock_timeout to default;
        exit;
      exception when lock_not_available then perform pg_sleep(0.1);
      end;
    end loop; end $$;`)
  }
}
