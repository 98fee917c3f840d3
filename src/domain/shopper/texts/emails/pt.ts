import type { Texts } from "./en"

export const pt: Texts = {
  kinds: {
    reference: ({ order }) => ({
      subject: `Referência Multibanco da encomenda n.º ${order}`,
      heading: "Pagar por Multibanco",
      lead: `Aqui tem a referência da sua encomenda n.º ${order}.`,
    }),
    link: ({ order, amount }) => ({
      subject: `Pagamento de ${amount} da encomenda n.º ${order}`,
      heading: "A sua encomenda aguarda pagamento",
      lead: `Pode pagar a encomenda n.º ${order} através da ligação abaixo.`,
    }),
    reference_reminder: ({ order }) => ({
      subject: `A referência da encomenda n.º ${order} expira em breve`,
      heading: "A sua referência expira em breve",
      lead: `Ainda não recebemos o pagamento da encomenda n.º ${order}.`,
    }),
    link_reminder: ({ order }) => ({
      subject: `A ligação para pagar a encomenda n.º ${order} expira em breve`,
      heading: "A sua ligação de pagamento expira em breve",
      lead: `Ainda não recebemos o pagamento da encomenda n.º ${order}.`,
    }),
    ended: ({ order }) => ({
      subject: `Terminou o prazo para pagar a encomenda n.º ${order}`,
      heading: "O prazo para pagar terminou",
      lead: `Não recebemos o pagamento da encomenda n.º ${order} dentro do prazo.`,
    }),
  },
  afterEnd: {
    canceled: "A encomenda foi cancelada. Pode fazer uma nova quando quiser.",
    kept: "Se ainda quiser pagar, contacte-nos.",
  },
  greeting: (name) => (name ? `Olá, ${name},` : "Olá,"),
  labels: {
    entity: "Entidade",
    reference: "Referência",
    amount: "Montante",
    deadline: "Data-limite",
  },
  howToPayReference:
    "Na app do seu banco ou num caixa Multibanco, escolha «Pagamento de serviços».",
  seePayment: "Ver o pagamento",
  payNow: "Pagar agora",
  alreadyPaid: "Se já pagou, não volte a pagar.",
  paidAfterAll: "Se chegou a pagar, contacte-nos.",
  contact: "Contacte-nos:",
  test: "Pagamento de teste: sem dinheiro real",
}
