import type { Texts } from "./en"

export const pt: Texts = {
  locale: "pt-PT",
  otherLanguage: { locale: "en-GB", name: "English" },
  order: (number) => `Encomenda n.º ${number}`,
  total: "Total",

  screens: {
    preparing: {
      heading: "A preparar o pagamento",
      lead: "Esta página avança automaticamente assim que a encomenda for registada.",
    },
    start: { heading: "Pague a sua encomenda", lead: "A sua encomenda aguarda pagamento." },
    phone: {
      heading: "Pagar com MB WAY",
      lead: "Vamos enviar-lhe um pedido para aprovar na app MB WAY.",
    },
    push: {
      heading: "Aprove o pagamento no MB WAY",
      lead: "Abra a app e aprove o pedido no prazo de 4 minutos. Esta página atualiza-se sozinha.",
    },
    push_overdue: {
      heading: "O tempo para aprovar terminou",
      lead: "Se aprovou, aguarde um momento enquanto confirmamos. Se não, reenvie o pedido.",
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
    settling: {
      heading: "A concluir o pagamento",
      lead: "Estamos a registá-lo na sua encomenda. Não volte a pagar.",
    },
    authorized: {
      heading: "Pagamento autorizado",
      lead: "Obrigado. O montante fica cativo e será cobrado quando a loja processar a encomenda.",
    },
    paid: { heading: "Pagamento recebido", lead: "Obrigado. A sua encomenda está paga." },
    review: {
      heading: "A loja está a verificar o pagamento",
      lead: "Chegou um pagamento que a loja tem de verificar. Não volte a pagar.",
    },
    closed: {
      heading: "Esta encomenda já não aceita pagamentos",
      lead: "Pode fazer uma nova encomenda na loja. Se já pagou, contacte a loja.",
    },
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
    declined: "O pagamento foi recusado.",
    technical: "Ocorreu uma falha técnica no serviço de pagamentos.",
    not_started: "Não foi possível iniciar o pagamento.",
    timed_out: "O serviço de pagamentos não respondeu a tempo.",
    expired: "O prazo para pagar terminou.",
    canceled: "O pagamento foi cancelado.",
    amount_mismatch: "O montante pago não corresponde ao da encomenda. Contacte a loja.",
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
    method_unavailable: "Esta forma de pagamento não está disponível para esta encomenda.",
    not_payable: "De momento, esta encomenda não aceita um novo pagamento.",
    sibs_unavailable:
      "O serviço de pagamentos está indisponível. Tente de novo dentro de momentos.",
    too_many_tries: "Atingiu o limite de tentativas. Contacte a loja para concluir o pagamento.",
  },
  noMethods: "De momento, não há nenhuma forma de pagamento disponível. Contacte a loja.",

  methods: {
    mbway: { label: "MB WAY", hint: "Aprove no telemóvel" },
    multibanco: { label: "Multibanco", hint: "Receba uma referência" },
    card: { label: "Cartão", hint: "Débito ou crédito" },
  },
  otherNumber: { label: "MB WAY", hint: "Usar outro número" },
  repeat: {
    mbway: "Reenviar pedido",
    multibanco: "Gerar nova referência",
    card: "Tentar de novo com cartão",
  },
  openCardForm: "Continuar para o formulário",
  waysToPay: "Formas de pagamento",
  otherWays: "Pagar de outra forma",

  phone: {
    label: "Número de telemóvel",
    hint: "Num número estrangeiro, comece por + e o indicativo.",
    submit: "Enviar pedido",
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

  keptUntil: "Pode pagar até",
  back: "Voltar",
  backToShop: "Voltar à loja",
  leaving: "A regressar à loja…",
  stay: "Ficar aqui",
  refresh: "Atualizar",
  offline: "Sem ligação. Vamos continuar a tentar.",
}
