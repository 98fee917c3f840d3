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
    received: ({ order, isCanceled, amount }) => ({
      subject: `Recebemos o seu pagamento de ${amount}`,
      heading: "Recebemos o seu pagamento",
      lead: `O seu pagamento de ${amount} chegou, mas ${
        order
          ? `a encomenda n.º ${order} ${isCanceled ? "está cancelada" : "não o pôde aceitar"}`
          : "não há uma encomenda associada"
      }. Não volte a pagar. Vamos verificar o que se passou e avisamos quando for associado a uma encomenda ou devolvido.`,
    }),
    paid_twice: ({ order, amount }) => ({
      subject: `Pagou duas vezes a encomenda n.º ${order}`,
      heading: "Pagou duas vezes",
      lead: `A encomenda n.º ${order} já estava paga quando chegou outro pagamento de ${amount}. Vamos devolvê-lo ou combinar consigo o que fazer.`,
    }),
    placed: ({ order, amount }) => ({
      subject: `O seu pagamento foi associado à encomenda n.º ${order}`,
      heading: "O pagamento foi associado a uma encomenda",
      lead: `O seu pagamento de ${amount} conta agora para a encomenda n.º ${order}. Obrigado por ter aguardado.`,
    }),
    returned: ({ amount, rest }) => ({
      subject: `Devolvemos-lhe ${amount}`,
      heading: rest ? "Parte do pagamento foi devolvida" : "O pagamento foi devolvido",
      lead: `Devolvemos-lhe ${rest ? `${amount} até agora e ainda temos os restantes ${rest}` : amount}. A devolução pode demorar alguns dias a aparecer na sua conta.`,
    }),
    dealt_with: ({ amount }) => ({
      subject: `Já tratámos do seu pagamento de ${amount}`,
      heading: "Já tratámos do seu pagamento",
      lead: `Já tratámos do seu pagamento de ${amount}, por isso não volte a pagar. Se não sabe como ficou resolvido, contacte-nos.`,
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
