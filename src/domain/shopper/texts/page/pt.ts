import type { Texts } from "./en"

export const pt: Texts = {
  name: "Português",
  cardFormLanguage: "pt",
  order: (number) => `Encomenda n.º\u00a0${number}`,
  basket: "O seu carrinho",
  total: "Total",
  balance: {
    paid: "Já pago",
    owed: "Falta pagar",
    returned: "Devolvido",
    unplaced: "Na posse da loja",
  },
  test: "Pagamento de teste: sem dinheiro real",

  screens: {
    preparing: {
      heading: "A preparar o pagamento",
      lead: "Esta página avança automaticamente assim que a encomenda for registada.",
    },
    blocked: {
      heading: "Ainda não é possível pagar este carrinho",
      lead: "Volte à loja para o rever.",
    },
    start: { heading: "Escolha como pagar", lead: "A loja aguarda o seu pagamento." },
    rest: {
      heading: "Parte da encomenda está paga",
      lead: "Obrigado. Pode pagar aqui o restante.",
    },
    phone: {
      heading: "Pagar com MB WAY",
      lead: "Vamos enviar-lhe um pedido para aprovar na app MB WAY.",
    },
    saved: { heading: "Pagar com o MB WAY guardado", lead: "Não precisa de aprovar nada na app." },
    sending: {
      heading: "A enviar o pedido",
      lead: "O MB WAY ainda não confirmou o envio. Se o pedido aparecer na app, pode aprová-lo.",
    },
    push: {
      heading: "Aprove o pagamento no MB WAY",
      lead: "Abra a app e aprove o pedido no prazo de 4 minutos. Esta página atualiza-se sozinha.",
    },
    push_overdue: {
      heading: "O tempo para aprovar terminou",
      lead: "Se aprovou, aguarde um momento enquanto confirmamos. Se não, reenvie o pedido.",
    },
    ordering: {
      heading: "Pagar por Multibanco",
      lead: "Vamos registar a encomenda e dar-lhe uma referência para pagar.",
    },
    issuing: {
      heading: "A gerar a referência Multibanco",
      lead: "Vai aparecer aqui dentro de momentos.",
    },
    reference: {
      heading: "Pagar por Multibanco",
      lead: "Na app do seu banco ou num caixa Multibanco, escolha «Pagamento de serviços».",
    },
    opening_card: {
      heading: "Pagar com cartão",
      lead: "Vai introduzir o cartão no formulário seguro da SIBS.",
    },
    card: {
      heading: "Pagar com cartão",
      lead: "Os dados do cartão seguem diretamente para a SIBS, sem passar pela loja.",
    },
    confirming: {
      heading: "A confirmar o pagamento",
      lead: "Estamos a aguardar a resposta do banco. Se já pagou, não volte a pagar.",
    },
    uncertain: {
      heading: "Ainda não temos resposta",
      lead: "Se aprovou o pagamento, não volte a pagar: esta página atualiza-se quando for confirmado. Se não, pode tentar de novo.",
    },
    failed: { heading: "O pagamento não foi concluído", lead: "Pode tentar de novo." },
    confirm_cancel: {
      heading: "Cancelar esta encomenda?",
      lead: "A encomenda é anulada, tal como qualquer referência Multibanco, e o carrinho não é reposto. Se já pagou, não cancele: aguarde a confirmação.",
    },
    canceled: {
      heading: "Pagamento cancelado",
      lead: "Não recebemos nenhum pagamento. Se chegou a pagar, não volte a pagar: contacte a loja.",
    },
    still_open: {
      heading: "O pagamento ainda pode ser concluído",
      lead: "Não é possível anulá-lo aqui. Se for concluído, a encomenda será registada. Esta página atualiza-se sozinha.",
    },
    settling: {
      heading: "A concluir o pagamento",
      lead: "Já o recebemos e estamos a confirmar a encomenda. Não volte a pagar.",
    },
    authorized: {
      heading: "Pagamento autorizado",
      lead: "Obrigado. O montante fica cativo e será cobrado quando a loja processar a encomenda.",
    },
    deposit: {
      heading: "Pagamento recebido",
      lead: "Obrigado. A loja vai indicar-lhe como pagar o restante.",
    },
    paid: { heading: "Pagamento recebido", lead: "Obrigado. A sua encomenda está paga." },
    review: {
      heading: "A loja está a verificar o pagamento",
      lead: "Chegou um pagamento que a loja tem de verificar. Não volte a pagar.",
    },
    no_order: {
      heading: "A loja está a verificar o pagamento",
      lead: "Recebemos o pagamento, mas não há uma encomenda associada. Não volte a pagar: a loja já foi avisada e vai registar a encomenda ou devolver o dinheiro.",
    },
    order_canceled: {
      heading: "A loja tem o seu pagamento",
      lead: "A encomenda foi cancelada e o pagamento ainda não foi devolvido. Não volte a pagar: a loja já foi avisada.",
    },
    paid_twice: {
      heading: "Pagou duas vezes",
      lead: "A sua encomenda está paga. A loja já foi avisada do pagamento a mais e vai devolvê-lo ou combinar consigo o que fazer.",
    },
    attached: {
      heading: "O pagamento foi associado a uma encomenda",
      lead: "A loja usou-o nesta encomenda. Não volte a pagar o carrinho.",
    },
    dealt_with: {
      heading: "A loja já tratou do seu pagamento",
      lead: "Não volte a pagar. Se não sabe como ficou resolvido, contacte a loja.",
    },
    returned: {
      heading: "O pagamento foi devolvido",
      lead: "Pode demorar alguns dias a aparecer na sua conta.",
    },
    link_expired: {
      heading: "Esta ligação de pagamento expirou",
      lead: "A encomenda continua por pagar. Contacte a loja para receber uma nova ligação.",
    },
    replaced: {
      heading: "Esta página está desatualizada",
      lead: "O pagamento foi recomeçado noutro lado. Use a página ou ligação mais recente, ou volte à loja.",
    },
    cart_closed: {
      heading: "Este pagamento já não está disponível",
      lead: "Volte à loja para rever o carrinho e pagar. Se já pagou, contacte a loja.",
    },
    closed: {
      heading: "Esta encomenda já não aceita pagamentos",
      lead: "Pode fazer uma nova encomenda na loja. Se já pagou, contacte a loja.",
    },
  },
  closedButOpen:
    "Esta encomenda já não aceita pagamentos. Se, ainda assim, o seu for concluído, a loja será avisada. Esta página atualiza-se sozinha.",
  warnings: {
    push: (amount, phone) => `Ainda há um pedido MB WAY de ${amount} em aberto no ${phone}.`,
    approvedOrNot: "Se já o aprovou, não volte a pagar. Se não, recuse-o na app.",
    doNotApprove: "Não o aprove, ou pagará duas vezes. Recuse-o na app.",
    noAnswer: (amount) =>
      `Um pagamento anterior de ${amount} ainda não tem resposta. Se o aprovou, não volte a pagar.`,
    beforeAnother: "Recuse primeiro o pedido na app. Se também o aprovar, pagará duas vezes.",
    reference: "Ou pague a referência Multibanco que já tem",
  },
  blocked: {
    cart_incomplete: () => "Faltam dados, como o e-mail ou a entrega. Preencha-os na loja.",
    cart_changed: () => "O carrinho mudou desde que escolheu como pagar. Reveja-o na loja.",
    item_unavailable: (name) => `O artigo «${name}» já não está à venda. Retire-o na loja.`,
    out_of_stock: (name) => `Não há stock suficiente de «${name}». Altere o carrinho na loja.`,
    stock_held: (name) =>
      `Outros clientes estão a pagar as últimas unidades de «${name}». Podem ficar livres dentro de alguns minutos: recarregue esta página nessa altura.`,
    promotion_ended: (name) =>
      `O desconto «${name}» terminou ou esgotou-se. Atualize o carrinho na loja para ver o novo total.`,
    promotion_held: (name) =>
      `Outros clientes estão a pagar com as últimas utilizações do desconto «${name}». Pode ficar livre dentro de alguns minutos: recarregue esta página nessa altura.`,
    cart_refused: () =>
      "A loja não pode aceitar esta encomenda agora. Tente mais tarde, ou contacte a loja.",
    credit_spent: () =>
      "O cartão-oferta ou o saldo na loja expirou, ou está a ser usado noutra compra. Reveja o carrinho na loja.",
  },
  errors: {
    unknown: {
      heading: "Página não encontrada",
      lead: "Confirme que o endereço está completo ou use a ligação que a loja lhe enviou.",
    },
    broken: {
      heading: "De momento, não é possível mostrar esta página",
      lead: "Atualize-a dentro de instantes. Se já pagou, não volte a pagar.",
    },
  },

  reasons: {
    not_accepted: "O pedido não foi aprovado a tempo na app MB WAY.",
    refused_by_shopper: "O pedido foi recusado na app MB WAY.",
    phone_not_registered: "Este número não tem MB WAY. Confirme-o ou pague de outra forma.",
    phone_invalid: "O MB WAY não aceitou este número. Confirme-o ou pague de outra forma.",
    insufficient_funds: "O banco recusou o pagamento por saldo insuficiente.",
    over_limit: "O MB WAY recusou a cobrança. Pode ultrapassar o limite que definiu na app.",
    card_expired: "O cartão guardado expirou.",
    method_inactive: "O método de pagamento guardado está suspenso ou terminou.",
    declined: "O pagamento foi recusado.",
    technical: "Ocorreu uma falha técnica no serviço de pagamentos.",
    not_started: "Não foi possível iniciar o pagamento.",
    timed_out: "O serviço de pagamentos não respondeu a tempo.",
    expired: "O prazo para pagar terminou.",
    canceled: "O pagamento foi cancelado.",
    amount_mismatch: "O montante pago não corresponde ao pedido. Contacte a loja.",
  },
  expired: {
    mbway: "O pedido MB WAY expirou antes de ser aprovado.",
    multibanco: "A referência Multibanco expirou e já não pode ser paga.",
    card: "O tempo para concluir o pagamento com cartão terminou.",
  },
  refusals: {
    phone_required: "Introduza o seu número de telemóvel.",
    phone_malformed: "Este número não é válido. Introduza o que usa no MB WAY.",
    phone_too_short: "Faltam dígitos. Um número de telemóvel português tem 9.",
    phone_too_long: "Há dígitos a mais. Num número estrangeiro, comece por + e o indicativo.",
    phone_not_mobile: "Este número não é de telemóvel. Introduza o que usa no MB WAY.",
    method_unavailable: "Esta forma de pagamento não está disponível para esta compra.",
    saved_method_unavailable: "O método de pagamento guardado não foi cobrado. Escolha como pagar.",
    charge_unresolved:
      "Um pagamento anterior com o método guardado ainda está a ser confirmado, por isso não foi cobrado de novo.",
    not_payable: "De momento, não é possível iniciar um novo pagamento.",
    sibs_unavailable:
      "O serviço de pagamentos está indisponível. Tente de novo dentro de momentos.",
    too_many_tries: "Atingiu o limite de tentativas. Contacte a loja para concluir o pagamento.",
    too_many_requests:
      "Este número recebeu demasiados pedidos. Tente mais tarde ou pague de outra forma.",
    not_cancelable: "De momento, não é possível cancelar. Se já pagou, não volte a pagar.",
  },
  noMethods: "De momento, não há nenhuma forma de pagamento disponível. Contacte a loja.",

  methods: {
    mbway: { label: "MB WAY", hint: "Aprove no telemóvel" },
    multibanco: { label: "Multibanco", hint: "Receba uma referência" },
    card: { label: "Cartão", hint: "Débito ou crédito" },
  },
  placesOrder: {
    hint: "Regista já a encomenda, com uma referência para pagar",
    button: "Encomendar e gerar referência",
  },
  otherNumber: { label: "MB WAY", hint: "Usar outro número" },
  repeat: {
    mbway: "Reenviar pedido",
    multibanco: "Gerar nova referência",
    card: "Tentar de novo com cartão",
  },
  begin: {
    mbway: "Enviar pedido",
    multibanco: "Gerar referência",
    card: "Continuar para o formulário",
  },
  waysToPay: "Formas de pagamento",
  otherWays: "Pagar de outra forma",

  phone: {
    sendTo: (phone) => `Enviar para ${phone}`,
    label: "Número de telemóvel",
    otherLabel: "Ou outro número de telemóvel",
    hint: "Num número estrangeiro, comece por + e o indicativo.",
    submit: "Enviar pedido",
  },
  saved: {
    pay: "Pagar agora",
    offer: "Guardar o MB WAY para a próxima",
    secondRequest:
      "Depois do pagamento, o MB WAY envia um segundo pedido. Aprove-o para guardar o MB WAY na sua conta da loja.",
    cardIsSaved:
      "A loja pediu para guardar este cartão na sua conta. O formulário da SIBS indica o que está a autorizar.",
  },
  timeLeft: "Tempo restante para aprovar",
  lastMinute: "Falta menos de um minuto para aprovar o pagamento.",
  slip: {
    entity: "Entidade",
    reference: "Referência",
    amount: "Montante",
    deadline: "Data-limite",
    copy: "Copiar",
    copied: "Copiado",
    print: "Imprimir",
    note: "A confirmação pode demorar alguns minutos. Se já pagou, não volte a pagar.",
  },
  cardFormFailed: "Não foi possível carregar o formulário do cartão.",
  cardNeedsScript: "O formulário do cartão precisa de JavaScript. Ative-o ou pague de outra forma.",
  backToCardForm: "Voltar ao formulário do cartão",

  cancel: {
    andReturn: "Cancelar e voltar à loja",
    payment: "Cancelar o pagamento",
    order: "Cancelar a encomenda",
    confirm: "Sim, cancelar",
    keep: "Não, manter",
  },
  contact: "Contacto da loja:",
  keptUntil: "Pode pagar até",
  back: "Voltar",
  backToShop: "Voltar à loja",
  leaving: "A regressar à loja…",
  stay: "Ficar aqui",
  refresh: "Atualizar",
  offline: "Sem ligação. Vamos continuar a tentar.",
}
