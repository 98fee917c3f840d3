import { Migration } from "@medusajs/framework/mikro-orm/migrations"

/** Saved ways to pay. */
export class Migration20261220002000 extends Migration {
  override async up(): Promise<void> {
    // Only values are added, so the rows that are there need no scan.
    this.addSql(`alter table "sibs_transaction"
      drop constraint if exists "sibs_transaction_reason_check",
      add constraint "sibs_transaction_reason_check" check ("reason" in (
        'not_accepted', 'refused_by_shopper', 'phone_not_registered', 'phone_invalid',
        'insufficient_funds', 'declined', 'technical', 'not_started', 'timed_out', 'expired',
        'canceled', 'amount_mismatch', 'over_limit', 'card_expired', 'method_inactive')) not valid;`)
  }
}
