const en = {
  title: "Card payment",
  notice: "Simulator: no money moves. Do not enter a real card.",
  number: "Card number",
  expiry: "Expiry (MM/YY)",
  cvc: "Security code",
  holder: "Name on card",
  pay: "Pay",
  testCards: { frictionless: "Approved", declined: "Declined", challenge: "3-D Secure" },
  errors: {
    number: "Enter one of the test cards below.",
    expiry: "Enter a future date as MM/YY.",
    cvc: "Enter a security code of 3 digits.",
    holder: "Enter the name on the card.",
  },
  challenge: "Your bank asks you to confirm this payment with 3-D Secure.",
  pass: "Pass the challenge",
  fail: "Fail the challenge",
  abandon: "Abandon",
  finished: "Returning to the shop…",
  expired: "This form has expired.",
  back: "Return to the shop",
}

const pt: typeof en = {
  title: "Pagamento com cartão",
  notice: "Simulador: nada é cobrado. Não introduza um cartão real.",
  number: "Número do cartão",
  expiry: "Validade (MM/AA)",
  cvc: "Código de segurança",
  holder: "Nome no cartão",
  pay: "Pagar",
  testCards: { frictionless: "Aprovado", declined: "Recusado", challenge: "3-D Secure" },
  errors: {
    number: "Introduza um dos cartões de teste abaixo.",
    expiry: "Introduza uma data futura no formato MM/AA.",
    cvc: "Introduza um código de segurança de 3 dígitos.",
    holder: "Introduza o nome que consta no cartão.",
  },
  challenge: "O seu banco pede-lhe que confirme este pagamento com 3-D Secure.",
  pass: "Passar na autenticação",
  fail: "Falhar a autenticação",
  abandon: "Abandonar",
  finished: "A voltar à loja…",
  expired: "Este formulário expirou.",
  back: "Voltar à loja",
}

export const TEXTS = { en, pt }
