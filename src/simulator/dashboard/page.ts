export const DASHBOARD_PAGE = `<!doctype html>
<html lang="en">
<head>
  <meta charset="utf-8">
  <meta name="viewport" content="width=device-width, initial-scale=1">
  <title>SIBS simulator</title>
  <link rel="stylesheet" href="/assets/css/simulator.css">
  <script src="/assets/js/dashboard.js" defer></script>
</head>
<body>
<main class="dashboard">
  <h1>SIBS simulator</h1>
  <p class="note">Here you are the shopper's phone and bank, and SIBS' Backoffice. No money moves.</p>
  <p class="error" id="error" role="alert"></p>

  <h2>Faults</h2>
  <div class="switches" id="faults"></div>

  <section id="mandates-section" hidden>
    <h2 id="mandates-title">MB WAY mandates</h2>
    <div class="scroll" role="region" aria-labelledby="mandates-title" tabindex="0">
      <table>
        <thead>
          <tr>
            <th>Time</th><th>Phone</th><th>Name</th><th>Use</th><th>Monthly limit</th>
            <th>State</th><th>Shopper</th>
          </tr>
        </thead>
        <tbody id="mandates"></tbody>
      </table>
    </div>
  </section>

  <section id="cards-section" hidden>
    <h2 id="cards-title">Saved cards</h2>
    <div class="scroll" role="region" aria-labelledby="cards-title" tabindex="0">
      <table>
        <thead>
          <tr><th>Card</th><th>Expiry</th><th>Saved by</th><th>State</th><th>Actions</th></tr>
        </thead>
        <tbody id="cards"></tbody>
      </table>
    </div>
  </section>

  <h2 id="transactions-title">Transactions</h2>
  <p class="note" id="summary"></p>
  <div class="scroll" role="region" aria-labelledby="transactions-title" tabindex="0">
    <table>
      <thead>
        <tr>
          <th>Time</th><th>Transaction</th><th>Method</th>
          <th>Amount</th><th>State</th><th>Shopper</th><th>Backoffice</th>
        </tr>
      </thead>
      <tbody id="transactions"></tbody>
    </table>
  </div>
</main>
</body>
</html>
`
