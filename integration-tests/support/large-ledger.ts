/**
 * SQL for a ledger of `size` notifications, a second apart and all older than an hour. A fifth as
 * many payments are paid, and the newest tenth are open references: the skew that misleads a planner.
 */
export function largeLedger(size: number): string {
  const paid = size / 5
  const attempts = paid + size / 10
  const key = (prefix: string, number = "n") => `'${prefix}' || lpad((${number})::text, 26, '0')`
  const at = (last: number) => `now() - interval '2 hours' - (${last} - n) * interval '1 second'`

  return `
    insert into sibs_payment_request
      (id, token, state, method, amount_cents, payment_session_id, order_id, order_display_id,
       due_at, urgent, created_at)
    select ${key("sibsreq_")}, md5(n::text), case when n <= ${paid} then 'settled' else 'open' end,
           'multibanco', 2460, ${key("payses_")}, ${key("order_")}, n,
           now() + interval '1 day', false, ${at(attempts)}
    from generate_series(1, ${attempts}) n;

    insert into sibs_transaction
      (id, account_id, request_id, merchant_transaction_id, spg_transaction_id, method, state,
       amount_cents, deadline, reference, phone, moved_by, paid_at, due_at, urgent, created_at)
    select ${key("sibstx_")}, 'account', ${key("sibsreq_")}, md5(n::text), 's2' || n,
           case when n <= ${paid} then 'mbway' else 'multibanco' end,
           case when n <= ${paid} then 'paid' else 'pending' end,
           2460, now() + interval '3 days', case when n > ${paid} then lpad(n::text, 9, '0') end,
           case when n <= ${paid} then '351#91' || lpad(n::text, 7, '0') end,
           'webhook', case when n <= ${paid} then ${at(attempts)} end,
           case when n > ${paid} then now() + interval '1 day' end, false, ${at(attempts)}
    from generate_series(1, ${attempts}) n;

    -- Four minutes apart, so that a month holds as many whatever the size.
    insert into sibs_movement
      (id, sequence, transaction_id, account_id, method, kind, amount_cents, currency_code,
       happened_at, date_source)
    select ${key("sibsmov_")}, n, ${key("sibstx_")}, 'account', 'mbway', 'payment', 2460, 'eur',
           now() - interval '2 hours' - (${paid} - n) * interval '4 minutes', 'sibs'
    from generate_series(1, ${paid}) n;

    insert into sibs_notification
      (id, notification_id, spg_transaction_id, transaction_id, payload, claim, status,
       last_delivered_at, processed_at, created_at)
    select ${key("sibsntf_")}, md5(n::text), 's2' || (n % ${attempts} + 1),
           ${key("sibstx_", `n % ${attempts} + 1`)}, '{"padding":"' || repeat('x', 400) || '"}', 'taken',
           case when n <= ${size / 5} then 'failed' when n > ${size * 0.8} then 'received' else 'processed' end,
           ${at(size)}, ${at(size)}, ${at(size)}
    from generate_series(1, ${size}) n;

    insert into sibs_problem (id, kind, subject_id, detail, log, transaction_id, created_at)
    select ${key("sibsprb_")}, 'paid_twice', ${key("sibstx_")}, '{}', '{"entries":[]}',
           ${key("sibstx_")}, ${at(paid)}
    from generate_series(1, ${paid}) n`
}

/** Both are the only ones of their name. */
export const NEWEST_BUYER = "Inês Brandão"
export const OLDEST_BUYER = "Simão Gouveia"

/** SQL for Medusa's side of that ledger, as far as a search reads it: orders, carts and customers. */
export function largeShop(size: number): string {
  const last = size / 5 + size / 10
  const key = (prefix: string) => `'${prefix}' || lpad(n::text, 26, '0')`
  const name = `case n when 1 then '${OLDEST_BUYER}' when ${last} then '${NEWEST_BUYER}'
    else (array['Maria', 'João', 'Ana', 'Rui', 'Sofia', 'Tomás', 'Rita'])[n % 7 + 1] || ' ' ||
         (array['Silva', 'Santos', 'Gonçalves', 'Costa', 'Araújo'])[n % 5 + 1] end`
  const names = `split_part(${name}, ' ', 1), split_part(${name}, ' ', 2)`
  const email = `'buyer' || n || '@example.com'`
  const each = `from generate_series(1, ${last}) n`

  const purchases = ["order", "cart"].map(
    (entity) => `
    insert into ${entity}_address (id, first_name, last_name)
    select ${key("addr_")} || side, ${names} ${each}, unnest(array['b', 's']) side;

    insert into "${entity}" (id, email, customer_id, currency_code, billing_address_id, shipping_address_id,
      updated_at)
    select ${key(`${entity}_`)}, ${email}, ${key("cus_")}, 'eur', ${key("addr_")} || 'b', ${key("addr_")} || 's',
           now() - interval '2 days'
    ${each};`
  )
  return `insert into customer (id, email) select ${key("cus_")}, ${email} ${each};${purchases.join("")}`
}
