import type { Texts } from "./en"

export const es: Texts = {
  kinds: {
    reference: ({ order }) => ({
      subject: `Referencia Multibanco del pedido n.º ${order}`,
      heading: "Pagar por Multibanco",
      lead: `Aquí tienes la referencia de tu pedido n.º ${order}.`,
    }),
    link: ({ order, amount }) => ({
      subject: `Pago de ${amount} del pedido n.º ${order}`,
      heading: "Tu pedido está pendiente de pago",
      lead: `Puedes pagar el pedido n.º ${order} con el enlace de abajo.`,
    }),
    reference_reminder: ({ order }) => ({
      subject: `La referencia del pedido n.º ${order} caduca pronto`,
      heading: "Tu referencia caduca pronto",
      lead: `Aún no hemos recibido el pago del pedido n.º ${order}.`,
    }),
    link_reminder: ({ order }) => ({
      subject: `El enlace para pagar el pedido n.º ${order} caduca pronto`,
      heading: "Tu enlace de pago caduca pronto",
      lead: `Aún no hemos recibido el pago del pedido n.º ${order}.`,
    }),
    ended: ({ order }) => ({
      subject: `Ha terminado el plazo para pagar el pedido n.º ${order}`,
      heading: "El plazo para pagar ha terminado",
      lead: `No hemos recibido a tiempo el pago del pedido n.º ${order}.`,
    }),
  },
  afterEnd: {
    canceled: "El pedido se ha cancelado. Puedes hacer otro cuando quieras.",
    kept: "Si aún quieres pagar, ponte en contacto con nosotros.",
  },
  greeting: (name) => (name ? `Hola, ${name}:` : "Hola:"),
  labels: {
    entity: "Entidad",
    reference: "Referencia",
    amount: "Importe",
    deadline: "Fecha límite",
  },
  howToPayReference:
    "En la app de tu banco portugués o en un cajero Multibanco, elige «Pagamento de serviços» (pago de servicios).",
  seePayment: "Ver el pago",
  payNow: "Pagar ahora",
  alreadyPaid: "Si ya has pagado, no vuelvas a pagar.",
  paidAfterAll: "Si llegaste a pagar, avísanos.",
  contact: "Contacto:",
  test: "Pago de prueba: sin dinero real",
}
